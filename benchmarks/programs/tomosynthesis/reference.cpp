// Each pair of cylinders blocks an arc of directions, modulo pi; the answer is the widest gap between arcs.
// Lengths are whole multiples of 1e-8, which keeps cylinders that nearly touch exact.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

long long readScaled() {
    long double value;
    cin >> value;
    return llroundl(value * 1e8L);
}

int main() {
    const long double PI = acosl(-1);
    int n;
    cin >> n;
    vector<long long> x(n), y(n), r(n);
    vector<pair<long double, long double>> blocked;
    for (int i = 0; i < n; i++) {
        x[i] = readScaled();
        y[i] = readScaled();
        r[i] = readScaled();
        for (int j = 0; j < i; j++) {
            __int128 dx = x[i] - x[j], dy = y[i] - y[j], radii = r[i] + r[j];
            long double half = atan2l(radii, sqrtl(dx * dx + dy * dy - radii * radii));
            long double from = fmodl(atan2l(dy, dx) - half + 2 * PI, PI);
            blocked.emplace_back(from, from + 2 * half);
        }
    }
    sort(blocked.begin(), blocked.end());
    long double covered = -PI, widest = 0;
    for (auto [from, to] : blocked) covered = max(covered, to - PI);
    for (auto [from, to] : blocked) {
        widest = max(widest, from - covered);
        covered = max(covered, to);
    }
    printf("%.12Lf\n", widest);
}
