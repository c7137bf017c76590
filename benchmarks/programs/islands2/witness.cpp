// Digs each possible tunnel and checks by transitive closure that every island reaches every other.
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

struct Circle {
    long long x, y, r;
};

// How far apart two circles are; not positive when they meet. Exact when they touch.
long double gap(Circle a, Circle b) { return sqrtl((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) - a.r - b.r; }

bool allReachAll(vector<uint64_t> reach) {
    for (size_t via = 0; via < reach.size(); via++)
        for (uint64_t& row : reach)
            if (row >> via & 1) row |= reach[via];
    for (uint64_t row : reach)
        if (row != (1ULL << reach.size()) - 1) return false;
    return true;
}

int main() {
    int n, m, k;
    cin >> n >> m >> k;
    if (n > 63) return 3;
    vector<Circle> islands(n);
    vector<uint64_t> reach(n);
    for (int i = 0; i < n; i++) {
        cin >> islands[i].x >> islands[i].y >> islands[i].r;
        reach[i] = 1ULL << i;
    }
    for (long long x, y, h; m-- && cin >> x >> y >> h;)
        for (int from = 0; from < n; from++)
            for (int to = 0; to < n && gap(islands[from], {x, y, 0}) < 0; to++)
                if (gap(islands[to], {x, y, k * h}) <= 0) reach[from] |= 1ULL << to;
    long double best = allReachAll(reach) ? 0 : -1;
    for (int a = 0; a < n; a++)
        for (int b = 0; b < a; b++) {
            vector<uint64_t> dug = reach;
            dug[a] |= 1ULL << b;
            dug[b] |= 1ULL << a;
            long double length = 100 + gap(islands[a], islands[b]) + 100;
            if ((best < 0 || length < best) && allReachAll(dug)) best = length;
        }
    if (best < 0) puts("impossible");
    else printf("%.9Lf\n", best);
}
