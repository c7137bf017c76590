// Closes each station in turn and sees whether the trip gets longer.
#include <array>
#include <iostream>
#include <vector>
using namespace std;

const long long NEVER = 1LL << 60;
int n, s, t;
vector<array<int, 3>> links;

long long shortestWithout(int closed) {
    vector<long long> arrival(n, NEVER);
    if (s != closed) arrival[s] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (auto [u, v, w] : links) {
            if (v == closed || arrival[u] + w >= arrival[v]) continue;
            arrival[v] = arrival[u] + w;
            changed = true;
        }
    }
    return arrival[t];
}

int main() {
    int m;
    cin >> n >> m;
    if (n > 500 || m > 2000) return 3;
    links.resize(m);
    for (auto& [u, v, w] : links) cin >> u >> v >> w;
    cin >> s >> t;
    long long usual = shortestWithout(-1);
    for (int station = 0; station < n; station++)
        if (shortestWithout(station) > usual) cout << station << ' ';
    cout << '\n';
}
