// Repeats whole rounds of Bellman-Ford until nothing changes, which is too slow.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

const int UNREACHED = -1e9;

struct Road {
    int from, to, gain;
};

int main() {
    int n, m, cap;
    cin >> n >> m >> cap;
    vector<Road> roads(m);
    for (Road& road : roads) cin >> road.from >> road.to >> road.gain;
    vector<int> best(n + 1, UNREACHED);
    best[1] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (const Road& road : roads) {
            if (best[road.from] == UNREACHED) continue;
            int profit = min(cap, best[road.from] + road.gain);
            if (profit > best[road.to]) {
                best[road.to] = profit;
                changed = true;
            }
        }
    }
    cout << best[n] << "\n";
}
