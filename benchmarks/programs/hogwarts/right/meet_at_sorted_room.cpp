// Brings both rooms to one sorted room with red presses, then plays the second list backwards in green.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int n, m;

vector<int> sortRoom() {
    vector<vector<int>> linked(n, vector<int>(n, 0));
    for (int k = 0; k < m; k++) {
        int a, b;
        cin >> a >> b;
        linked[a][b] = linked[b][a] = 1;
    }
    vector<pair<int, int>> slots;
    for (int a = 0; a < n; a++) {
        for (int b = 0; b < a; b++) slots.push_back({a, b});
    }
    auto filled = [&](int slot) { return linked[slots[slot].first][slots[slot].second]; };
    auto place = [&](int floor, int other) { return other - (other > floor); };
    vector<int> reds;
    int source = m;
    for (int gap = 0; gap < m; gap++) {
        if (filled(gap)) continue;
        while (!filled(source)) source++;
        auto [i, x] = slots[source];
        auto [j, y] = slots[gap];
        linked[i][x] = linked[x][i] = 0;
        linked[j][y] = linked[y][j] = 1;
        if (i == j || i == y) swap(i, x);
        if (j == x) swap(j, y);
        if (!linked[i][j]) {
            swap(i, j);
            swap(x, y);
        }
        int period = n - 1;
        int p = (place(i, j) - place(i, x) + period) % period;
        int q = (place(j, i) - place(j, y) + period) % period;
        reds.insert(reds.end(), p, i);
        reds.insert(reds.end(), q, j);
        reds.insert(reds.end(), period - p, i);
        reds.insert(reds.end(), period - q, j);
    }
    return reds;
}

int main() {
    cin >> n >> m;
    vector<int> forward = sortRoom();
    vector<int> backward = sortRoom();
    reverse(backward.begin(), backward.end());
    cout << forward.size() + backward.size() << "\n";
    for (int floor : forward) cout << "R " << floor << "\n";
    for (int floor : backward) cout << "G " << floor << "\n";
}
