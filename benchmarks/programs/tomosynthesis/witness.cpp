// Finds every axis on which two shadows just touch, and projects all the cylinders between each two such axes.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;
using Real = long double;

struct Cylinder {
    Real x, y, r;
};
vector<Cylinder> cylinders;

bool shadowsApart(Real axis) {
    Real c = cosl(axis), s = sinl(axis);
    for (const Cylinder& a : cylinders)
        for (const Cylinder& b : cylinders)
            if (&a != &b && fabsl((a.x - b.x) * c + (a.y - b.y) * s) < a.r + b.r) return false;
    return true;
}

int main() {
    const Real HALF_TURN = 4 * atanl(1);
    int n;
    cin >> n;
    cylinders.resize(n);
    for (auto& [x, y, r] : cylinders) cin >> x >> y >> r;
    vector<Real> axes;
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++) {
            Cylinder a = cylinders[i], b = cylinders[j];
            Real cosine = (a.r + b.r) / hypotl(a.x - b.x, a.y - b.y);
            if (cosine > 1 - 1e-14L) return 3;  // too near to touching for this arithmetic
            for (int side : {-1, 1})
                axes.push_back(remainderl(atan2l(a.y - b.y, a.x - b.x) + side * acosl(cosine), HALF_TURN));
        }
    sort(axes.begin(), axes.end());
    axes.push_back(axes[0] + HALF_TURN);
    Real largest = 0;
    for (size_t i = 1; i < axes.size(); i++)
        if (shadowsApart((axes[i - 1] + axes[i]) / 2)) largest = max(largest, axes[i] - axes[i - 1]);
    printf("%.12Lf\n", largest);
}
