// Compares route counts that wrap modulo 2^64.
#include <algorithm>
#include <functional>
#include <iostream>
#include <queue>
#include <utility>
#include <vector>
using namespace std;

using Distance = long long;
using Graph = vector<vector<pair<int, int>>>;
const Distance FAR = 1e18;

vector<Distance> distancesFrom(const Graph& graph, int source) {
    vector<Distance> dist(graph.size(), FAR);
    priority_queue<pair<Distance, int>, vector<pair<Distance, int>>, greater<>> pending;
    dist[source] = 0;
    pending.push({0, source});
    while (!pending.empty()) {
        auto [d, u] = pending.top();
        pending.pop();
        if (d > dist[u]) continue;
        for (auto [v, w] : graph[u]) {
            if (d + w < dist[v]) {
                dist[v] = d + w;
                pending.push({dist[v], v});
            }
        }
    }
    return dist;
}

int main() {
    ios::sync_with_stdio(false);
    int n, m, s, t;
    cin >> n >> m;
    Graph ahead(n), behind(n);
    for (int k = 0; k < m; k++) {
        int u, v, w;
        cin >> u >> v >> w;
        ahead[u].push_back({v, w});
        behind[v].push_back({u, w});
    }
    cin >> s >> t;
    vector<Distance> from = distancesFrom(ahead, s), to = distancesFrom(behind, t);
    vector<int> order, answer;
    for (int u = 0; u < n; u++) {
        if (from[u] + to[u] == from[t]) order.push_back(u);
    }
    sort(order.begin(), order.end(), [&](int a, int b) { return from[a] < from[b]; });
    vector<unsigned long long> before(n, 0), after(n, 0);
    before[s] = after[t] = 1;
    for (int u : order) {
        for (auto [v, w] : ahead[u]) {
            if (from[u] + w == from[v]) before[v] += before[u];
        }
    }
    reverse(order.begin(), order.end());
    for (int u : order) {
        for (auto [v, w] : behind[u]) {
            if (to[u] + w == to[v]) after[v] += after[u];
        }
        if (before[u] * after[u] == before[t]) answer.push_back(u);
    }
    sort(answer.begin(), answer.end());
    for (int u : answer) cout << u << " ";
    cout << "\n";
}
