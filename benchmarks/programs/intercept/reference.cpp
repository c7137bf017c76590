// Walks back from home through the links of shortest routes, farthest station first.
// A station is on every route exactly when it is the only one waiting as its turn comes.
#include <algorithm>
#include <climits>
#include <iostream>
#include <set>
#include <utility>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, m, start, home;
    cin >> n >> m;
    vector<vector<pair<int, int>>> leaving(n), arriving(n);
    for (int u, v, w; m-- && cin >> u >> v >> w;) {
        leaving[u].emplace_back(v, w);
        arriving[v].emplace_back(u, w);
    }
    cin >> start >> home;
    vector<long long> time(n, LLONG_MAX);
    time[start] = 0;
    set<pair<long long, int>> waiting{{0, start}};
    while (!waiting.empty()) {
        int u = waiting.extract(waiting.begin()).value().second;
        for (auto [v, w] : leaving[u]) {
            if (time[u] + w >= time[v]) continue;
            waiting.erase({time[v], v});
            time[v] = time[u] + w;
            waiting.emplace(time[v], v);
        }
    }
    vector<int> certain;
    waiting.emplace(-time[home], home);
    while (!waiting.empty()) {
        int v = waiting.extract(waiting.begin()).value().second;
        if (waiting.empty()) certain.push_back(v);
        for (auto [u, w] : arriving[v])
            if (time[u] == time[v] - w) waiting.emplace(-time[u], u);
    }
    sort(certain.begin(), certain.end());
    for (int station : certain) cout << station << (station == certain.back() ? '\n' : ' ');
}
