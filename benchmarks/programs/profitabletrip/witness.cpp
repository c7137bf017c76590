// Visits every reachable pair of waypoint and profit. A loss above 100 n is never needed:
// a path without repeats gets to the same waypoint for less.
#include <algorithm>
#include <array>
#include <iostream>
#include <set>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n, m, w;
    cin >> n >> m >> w;
    if (n > 40) return 3;
    vector<array<int, 3>> roads(m);
    for (auto& [u, v, t] : roads) cin >> u >> v >> t;
    set<pair<int, int>> seen{{1, 0}};
    vector<pair<int, int>> open{{1, 0}};
    while (!open.empty()) {
        auto [at, profit] = open.back();
        open.pop_back();
        for (auto [u, v, t] : roads) {
            int after = min(profit + t, w);
            if (u == at && after >= -100 * n && seen.emplace(v, after).second) open.emplace_back(v, after);
        }
    }
    cout << seen.rbegin()->second << '\n';
}
