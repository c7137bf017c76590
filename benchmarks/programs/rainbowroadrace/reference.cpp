// Dijkstra's algorithm over pairs of location and colours collected.
#include <array>
#include <climits>
#include <functional>
#include <iostream>
#include <queue>
#include <string>
#include <vector>
using namespace std;
using Triple = array<int, 3>;

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<Triple>> streets(n + 1);
    while (m--) {
        int a, b, length;
        char colour;
        cin >> a >> b >> length >> colour;
        int bit = 1 << string("ROYGBIV").find(colour);
        streets[a].push_back({b, length, bit});
        streets[b].push_back({a, length, bit});
    }
    vector<vector<int>> shortest(n + 1, vector<int>(128, INT_MAX));
    priority_queue<Triple, vector<Triple>, greater<>> open;
    shortest[1][0] = 0;
    open.push({0, 1, 0});
    while (!open.empty()) {
        auto [walked, at, colours] = open.top();
        open.pop();
        if (walked > shortest[at][colours]) continue;
        for (auto [to, length, bit] : streets[at]) {
            if (walked + length >= shortest[to][colours | bit]) continue;
            shortest[to][colours | bit] = walked + length;
            open.push({walked + length, to, colours | bit});
        }
    }
    cout << shortest[1][127] << '\n';
}
