// Keeps distances in 32 bits.
#include <algorithm>
#include <functional>
#include <iostream>
#include <queue>
#include <utility>
#include <vector>
using namespace std;

using Distance = int;
using Graph = vector<vector<pair<int, int>>>;
const Distance FAR = 1e9;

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
    vector<int> position(n);
    for (size_t k = 0; k < order.size(); k++) position[order[k]] = k;
    int reach = 0;
    for (int u : order) {
        if (reach <= position[u]) answer.push_back(u);
        for (auto [v, w] : ahead[u]) {
            if (from[u] + w + to[v] == from[t]) reach = max(reach, position[v]);
        }
    }
    sort(answer.begin(), answer.end());
    for (int u : answer) cout << u << " ";
    cout << "\n";
}
