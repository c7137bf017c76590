// Dijkstra over pairs of a location and the colours collected.
#include <array>
#include <functional>
#include <iostream>
#include <queue>
#include <string>
#include <vector>
using namespace std;

const int FAR = 1e9;
const int ALL = 127;

struct Street {
    int to, length, colour;
};

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<Street>> streets(n + 1);
    for (int k = 0; k < m; k++) {
        int a, b, length;
        char letter;
        cin >> a >> b >> length >> letter;
        int colour = 1 << string("ROYGBIV").find(letter);
        streets[a].push_back({b, length, colour});
        streets[b].push_back({a, length, colour});
    }
    vector<vector<int>> dist(n + 1, vector<int>(ALL + 1, FAR));
    priority_queue<array<int, 3>, vector<array<int, 3>>, greater<>> pending;
    dist[1][0] = 0;
    pending.push({0, 1, 0});
    while (!pending.empty()) {
        auto [d, at, colours] = pending.top();
        pending.pop();
        if (d > dist[at][colours]) continue;
        for (const Street& street : streets[at]) {
            int next = colours | street.colour;
            if (d + street.length < dist[street.to][next]) {
                dist[street.to][next] = d + street.length;
                pending.push({d + street.length, street.to, next});
            }
        }
    }
    cout << dist[1][ALL] << "\n";
}
