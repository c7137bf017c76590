// Raises the best profit at each waypoint until nothing changes; the wallet's cap makes that end.
#include <algorithm>
#include <climits>
#include <iostream>
#include <queue>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n, m, wallet;
    cin >> n >> m >> wallet;
    vector<vector<pair<int, int>>> roads(n + 1);
    for (int u, v, gain; m-- && cin >> u >> v >> gain;) roads[u].emplace_back(v, gain);
    vector<int> profit(n + 1, INT_MIN);
    vector<char> queued(n + 1);
    queue<int> raised;
    profit[1] = 0;
    for (raised.push(1); !raised.empty(); raised.pop()) {
        int u = raised.front();
        queued[u] = false;
        for (auto [v, gain] : roads[u]) {
            int reached = min(wallet, profit[u] + gain);
            if (reached <= profit[v]) continue;
            profit[v] = reached;
            if (!queued[v]) raised.push(v);
            queued[v] = true;
        }
    }
    cout << profit[n] << '\n';
}
