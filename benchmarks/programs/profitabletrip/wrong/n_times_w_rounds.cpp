// Runs n * w rounds, forgetting that a cycle may have to make up a deep loss.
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
    for (int round = 0; round < n * cap; round++) {
        for (const Road& road : roads) {
            if (best[road.from] == UNREACHED) continue;
            best[road.to] = max(best[road.to], min(cap, best[road.from] + road.gain));
        }
    }
    cout << best[n] << "\n";
}
