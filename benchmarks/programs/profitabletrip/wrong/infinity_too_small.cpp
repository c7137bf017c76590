// Assumes that the loss never exceeds 10 000.
#include <algorithm>
#include <iostream>
#include <queue>
#include <utility>
#include <vector>
using namespace std;

const int UNREACHED = -10000;

int main() {
    int n, m, cap;
    cin >> n >> m >> cap;
    vector<vector<pair<int, int>>> roads(n + 1);
    for (int k = 0; k < m; k++) {
        int u, v, gain;
        cin >> u >> v >> gain;
        roads[u].push_back({v, gain});
    }
    vector<int> best(n + 1, UNREACHED);
    vector<char> queued(n + 1, false);
    queue<int> pending;
    best[1] = 0;
    pending.push(1);
    while (!pending.empty()) {
        int u = pending.front();
        pending.pop();
        queued[u] = false;
        for (auto [v, gain] : roads[u]) {
            int profit = min(cap, best[u] + gain);
            if (profit <= best[v]) continue;
            best[v] = profit;
            if (!queued[v]) {
                queued[v] = true;
                pending.push(v);
            }
        }
    }
    cout << best[n] << "\n";
}
