// Islands share no point, and each palm has a spot of its own strictly inside one.
#include <algorithm>
#include <iostream>
#include <set>
#include <string>
#include <utility>
#include <vector>
using namespace std;

struct Island {
    long long x, y, r;
};

long long square(long long value) { return value * value; }

int refuse(const string& what, int index, const string& reason) {
    cerr << what << ' ' << index + 1 << ' ' << reason << '\n';
    return 1;
}

int main() {
    int n, m, k;
    cin >> n >> m >> k;
    vector<Island> islands(n);
    for (int i = 0; i < n; i++) {
        auto& [x, y, r] = islands[i];
        cin >> x >> y >> r;
        for (int j = 0; j < i; j++)
            if (square(x - islands[j].x) + square(y - islands[j].y) <= square(r + islands[j].r))
                return refuse("island", i, "meets island " + to_string(j + 1));
    }
    set<pair<long long, long long>> spots;
    for (int i = 0; i < m; i++) {
        long long x, y, h;
        cin >> x >> y >> h;
        auto holds = [&](const Island& island) { return square(x - island.x) + square(y - island.y) < square(island.r); };
        if (none_of(islands.begin(), islands.end(), holds)) return refuse("palm", i, "is inside no island");
        if (!spots.emplace(x, y).second) return refuse("palm", i, "shares its spot with an earlier one");
    }
}
