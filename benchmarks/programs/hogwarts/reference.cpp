// The rotations about floors i and j share only the slot i-j, so their commutator cycles the three slots of a path
// x-i-j-y. One or two such cycles move a spare staircase to a missing one: at most 612 * 2 * 96 presses.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int n;
bool present[50][50], wanted[50][50];
vector<pair<char, int>> presses;

// Turns the staircases of `floor` so that the slot leading to `from` leads to `to`.
void turn(int floor, int from, int to) {
    int slots = n - 1;
    int red = ((to - floor + n) % n - (from - floor + n) % n + slots) % slots;
    presses.insert(presses.end(), min(red, slots - red), {red <= slots - red ? 'R' : 'G', floor});
}

void cycle(int x, int i, int j, int y) {
    turn(i, x, j);
    turn(j, y, i);
    turn(i, j, x);
    turn(j, i, y);
    bool first = present[x][i], middle = present[i][j], last = present[j][y];
    present[i][j] = present[j][i] = first;
    present[j][y] = present[y][j] = middle;
    present[x][i] = present[i][x] = last;
}

void relocate(int a, int b, int c, int d) {
    if (a == c || a == d) swap(a, b);
    if (b == d) swap(c, d);
    while (present[a][b] || !present[c][d]) {
        if (b == c) cycle(a, b, d, a);
        else cycle(a, b, c, d);
    }
}

int main() {
    int m;
    cin >> n >> m;
    for (auto room : {present, wanted})
        for (int k = 0, i, j; k < m && cin >> i >> j; k++) room[i][j] = room[j][i] = true;
    vector<pair<int, int>> spare, missing;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            if (present[i][j] != wanted[i][j]) (present[i][j] ? spare : missing).emplace_back(i, j);
    for (size_t k = 0; k < spare.size(); k++)
        relocate(spare[k].first, spare[k].second, missing[k].first, missing[k].second);
    cout << presses.size() << '\n';
    for (auto [button, floor] : presses) cout << button << ' ' << floor << '\n';
}
