// Sweeps over several half turns while counting the pairs that overlap.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    const long double pi = acosl(-1);
    int n;
    cin >> n;
    vector<long double> x(n), y(n), r(n);
    for (int i = 0; i < n; i++) cin >> x[i] >> y[i] >> r[i];
    vector<pair<long double, int>> events;
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n; j++) {
            long double dx = x[j] - x[i], dy = y[j] - y[i], radii = r[i] + r[j];
            long double tangent = sqrtl(max(0.0L, dx * dx + dy * dy - radii * radii));
            long double centre = atan2l(dy, dx), half = atan2l(radii, tangent);
            for (int turn = -3; turn <= 4; turn++) {
                events.push_back({centre - half + turn * pi, 1});
                events.push_back({centre + half + turn * pi, -1});
            }
        }
    }
    sort(events.begin(), events.end());
    long double widest = 0;
    int overlapping = 0;
    for (size_t k = 0; k + 1 < events.size(); k++) {
        overlapping += events[k].second;
        long double angle = events[k].first;
        if (overlapping == 0 && angle > -1 && angle < pi) widest = max(widest, events[k + 1].first - angle);
    }
    printf("%.10Lf\n", widest);
}
