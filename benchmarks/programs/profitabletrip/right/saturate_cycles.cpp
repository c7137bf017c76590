// Bellman-Ford; a cycle of predecessors is profitable, and going round it fills the wallet at its peak.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

const int UNREACHED = -1e9;

struct Road {
    int from, to, gain;
};

int n, cap;
vector<int> best, parent, lastGain;

void saturateCycles() {
    vector<int> walk(n + 1, 0);
    for (int start = 1; start <= n; start++) {
        int at = start;
        for (; at != 0 && walk[at] == 0; at = parent[at]) walk[at] = start;
        if (at == 0 || walk[at] != start) continue;
        int peak = at, height = 0, highest = 0;
        for (int v = at; parent[v] != at; v = parent[v]) {
            height -= lastGain[v];
            if (height > highest) {
                highest = height;
                peak = parent[v];
            }
        }
        best[peak] = cap;
        parent[peak] = 0;
    }
}

int main() {
    int m;
    cin >> n >> m >> cap;
    vector<Road> roads(m);
    for (Road& road : roads) cin >> road.from >> road.to >> road.gain;
    best.assign(n + 1, UNREACHED);
    parent.assign(n + 1, 0);
    lastGain.assign(n + 1, 0);
    best[1] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (const Road& road : roads) {
            if (best[road.from] == UNREACHED) continue;
            int profit = min(cap, best[road.from] + road.gain);
            if (profit <= best[road.to]) continue;
            best[road.to] = profit;
            parent[road.to] = road.from;
            lastGain[road.to] = road.gain;
            changed = true;
        }
        saturateCycles();
    }
    cout << best[n] << "\n";
}
