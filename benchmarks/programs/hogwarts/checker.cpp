// Replays the presses and compares the staircases with the wanted ones. Uses testlib.
#include "testlib.h"

#include <string>
#include <vector>

using Room = std::vector<std::vector<char>>;

Room readRoom(int n, int m) {
    Room room(n, std::vector<char>(n, 0));
    for (int k = 0; k < m; k++) {
        int i = inf.readInt();
        int j = inf.readInt();
        room[i][j] = room[j][i] = 1;
    }
    return room;
}

void press(Room& room, int floor, int step) {
    int n = room.size();
    std::vector<char> moved(n, 0);
    for (int j = 0; j < n; j++) {
        if (j == floor) continue;
        int to = (j + step + n) % n;
        if (to == floor) to = (to + step + n) % n;
        moved[to] = room[floor][j];
    }
    for (int j = 0; j < n; j++) room[floor][j] = room[j][floor] = moved[j];
}

int main(int argc, char* argv[]) {
    registerTestlibCmd(argc, argv);
    int n = inf.readInt();
    int m = inf.readInt();
    Room room = readRoom(n, m);
    Room wanted = readRoom(n, m);
    int presses = ouf.readInt(0, 250000, "presses");
    for (int k = 1; k <= presses; k++) {
        std::string button = ouf.readToken();
        if (button != "R" && button != "G") quitf(_wa, "press %d names no button", k);
        press(room, ouf.readInt(0, n - 1, "floor"), button == "R" ? 1 : -1);
    }
    if (!ouf.seekEof()) quitf(_wa, "output goes on after the last press");
    if (room != wanted) quitf(_wa, "the staircases end up in the wrong places");
    quitf(_ok, "%d presses", presses);
}
