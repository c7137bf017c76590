// Wraps round only the interval that starts last.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

using Real = long double;
const Real PI = acosl(-1);

int main() {
    int n;
    cin >> n;
    vector<Real> x(n), y(n), r(n);
    for (int i = 0; i < n; i++) cin >> x[i] >> y[i] >> r[i];
    vector<pair<Real, Real>> blocked;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
            Real dx = x[i] - x[j], dy = y[i] - y[j];
            Real half = asin(min<Real>(1, (r[i] + r[j]) / hypot(dx, dy)));
            Real start = fmod(atan2(dy, dx) - half + 2 * PI, PI);
            blocked.push_back({start, start + 2 * half});
        }
    }
    sort(blocked.begin(), blocked.end());
    Real reach = -PI, widest = 0;
    reach = blocked.back().second - PI;
    for (auto [start, end] : blocked) {
        widest = max(widest, start - reach);
        reach = max(reach, end);
    }
    cout << fixed << setprecision(10) << widest << "\n";
}
