// Breadth-first search over the states of the room, with red buttons only.
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <queue>
#include <unordered_map>
#include <utility>
#include <vector>
using namespace std;
using Room = uint64_t;

int n;

Room staircase(int i, int j) { return Room{1} << (max(i, j) * (max(i, j) - 1) / 2 + min(i, j)); }

Room pressRed(Room room, int i) {
    Room removed = 0, added = 0;
    for (int j = 0; j < n; j++) {
        if (j == i || !(room & staircase(i, j))) continue;
        removed |= staircase(i, j);
        added |= staircase(i, (j + 1) % n == i ? (j + 2) % n : (j + 1) % n);
    }
    return (room & ~removed) | added;
}

int main() {
    int m;
    cin >> n >> m;
    if (n > 11) return 3;
    Room start = 0, goal = 0;
    for (int k = 0, i, j; k < 2 * m && cin >> i >> j; k++) (k < m ? start : goal) |= staircase(i, j);
    unordered_map<Room, pair<Room, int>> cameFrom{{start, {start, 0}}};
    queue<Room> open;
    for (open.push(start); !cameFrom.count(goal); open.pop()) {
        if (open.empty() || cameFrom.size() > 400000) return 3;
        for (int i = 0; i < n; i++) {
            Room next = pressRed(open.front(), i);
            if (cameFrom.try_emplace(next, open.front(), i).second) open.push(next);
        }
    }
    vector<int> floors;
    for (Room room = goal; room != start; room = cameFrom[room].first) floors.push_back(cameFrom[room].second);
    reverse(floors.begin(), floors.end());
    cout << floors.size() << '\n';
    for (int floor : floors) cout << "R " << floor << '\n';
}
