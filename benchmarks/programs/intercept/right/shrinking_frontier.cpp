// Walks back from home along tight links, farthest station first; a frontier of one station is unavoidable.
#include <iostream>
#include <set>
#include <utility>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, m, s, t;
    cin >> n >> m;
    vector<vector<pair<int, int>>> links(n);
    for (int k = 0; k < m; k++) {
        int u, v, w;
        cin >> u >> v >> w;
        links[u].push_back({v, w});
    }
    cin >> s >> t;
    vector<long long> dist(n, 1LL << 60);
    vector<vector<int>> parents(n);
    dist[s] = 0;
    set<pair<long long, int>> frontier = {{0, s}};
    while (!frontier.empty()) {
        int u = frontier.begin()->second;
        frontier.erase(frontier.begin());
        for (auto [v, w] : links[u]) {
            if (dist[u] + w < dist[v]) {
                frontier.erase({dist[v], v});
                dist[v] = dist[u] + w;
                frontier.insert({dist[v], v});
                parents[v].clear();
            }
            if (dist[u] + w == dist[v]) parents[v].push_back(u);
        }
    }
    set<int> answer;
    frontier.insert({-dist[t], t});
    while (!frontier.empty()) {
        int v = frontier.begin()->second;
        frontier.erase(frontier.begin());
        if (frontier.empty()) answer.insert(v);
        for (int u : parents[v]) frontier.insert({-dist[u], u});
    }
    for (int u : answer) cout << u << " ";
    cout << "\n";
}
