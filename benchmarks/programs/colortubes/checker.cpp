// Replays the moves and checks that each tube ends empty or full of one colour. Uses testlib.
#include "testlib.h"

#include <vector>

int main(int argc, char* argv[]) {
    registerTestlibCmd(argc, argv);
    int n = inf.readInt();
    std::vector<std::vector<int>> tubes(n + 2);
    for (int i = 1; i <= n + 1; i++) {
        for (int level = 0; level < 3; level++) {
            int colour = inf.readInt();
            if (colour != 0) tubes[i].push_back(colour);
        }
    }
    int moves = ouf.readInt(0, 20 * n, "moves");
    for (int k = 1; k <= moves; k++) {
        int from = ouf.readInt(1, n + 1, "from");
        int to = ouf.readInt(1, n + 1, "to");
        if (from == to) quitf(_wa, "move %d stays in one tube", k);
        if (tubes[from].empty()) quitf(_wa, "move %d takes from an empty tube", k);
        if (tubes[to].size() == 3) quitf(_wa, "move %d adds to a full tube", k);
        tubes[to].push_back(tubes[from].back());
        tubes[from].pop_back();
    }
    if (!ouf.seekEof()) quitf(_wa, "output goes on after the last move");
    for (int i = 1; i <= n + 1; i++) {
        const std::vector<int>& tube = tubes[i];
        if (!tube.empty() && tube != std::vector<int>(3, tube[0])) quitf(_wa, "tube %d is not sorted", i);
    }
    quitf(_ok, "%d moves", moves);
}
