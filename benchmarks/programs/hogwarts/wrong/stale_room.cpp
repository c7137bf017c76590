// Does not record a staircase that it has moved.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int n;
bool now[50][50], wanted[50][50];
vector<pair<char, int>> presses;

// Red presses on `floor` that carry its staircase from floor `from` to floor `to`.
int turns(int floor, int from, int to) {
    int count = 0;
    while (from != to) {
        from = (from + 1) % n;
        if (from != floor) count++;
    }
    return count;
}

void press(char button, int floor, int times) {
    for (int k = 0; k < times; k++) presses.push_back({button, floor});
}

// Sends the contents of (i, x) to (i, j), of (i, j) to (j, y), and of (j, y) to (i, x).
void cycle(int i, int x, int j, int y) {
    int p = turns(i, x, j), q = turns(j, y, i);
    press('R', i, p);
    press('R', j, q);
    press('G', i, p);
    press('G', j, q);
}

void readRoom(bool room[50][50], int m) {
    for (int k = 0; k < m; k++) {
        int a, b;
        cin >> a >> b;
        room[a][b] = room[b][a] = true;
    }
}

int main() {
    int m;
    cin >> n >> m;
    readRoom(now, m);
    readRoom(wanted, m);
    vector<pair<int, int>> extra, missing;
    for (int a = 0; a < n; a++) {
        for (int b = a + 1; b < n; b++) {
            if (now[a][b] && !wanted[a][b]) extra.push_back({a, b});
            if (!now[a][b] && wanted[a][b]) missing.push_back({a, b});
        }
    }
    for (size_t k = 0; k < extra.size(); k++) {
        auto [i, x] = extra[k];
        auto [j, y] = missing[k];
        if (i == j || i == y) swap(i, x);
        if (j == x) swap(j, y);
        if (now[i][j]) {
            cycle(i, x, j, y);
        } else {
            cycle(j, y, i, x);
        }
    }
    cout << presses.size() << "\n";
    for (auto [button, floor] : presses) cout << button << " " << floor << "\n";
}
