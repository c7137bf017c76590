// Moves each loose atom to the average of its neighbours until nothing moves.
#include <algorithm>
#include <complex>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, m;
    cin >> n >> m;
    vector<complex<double>> place(n + 1);
    vector<int> loose;
    for (int atom = 1, x, y; atom <= n && cin >> x >> y; atom++) {
        if (x == -1) loose.push_back(atom);
        else place[atom] = complex<double>(x, y);
    }
    vector<vector<int>> bonded(n + 1);
    for (int a, b; m-- && cin >> a >> b;) {
        bonded[a].push_back(b);
        bonded[b].push_back(a);
    }
    long long work = 0;
    for (double moved = 1; moved > 1e-22;) {
        moved = 0;
        for (int atom : loose) {
            complex<double> average;
            for (int other : bonded[atom]) average += place[other];
            average /= double(bonded[atom].size());
            moved = max(moved, norm(average - place[atom]));
            place[atom] = average;
            work += bonded[atom].size();
        }
        if (work > 200000000) return 3;
    }
    for (int atom = 1; atom <= n; atom++) printf("%.9f %.9f\n", place[atom].real(), place[atom].imag());
}
