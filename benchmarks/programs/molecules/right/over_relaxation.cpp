// Moves each free atom past its neighbours' mean until all have settled; overshooting speeds up long chains.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, m;
    cin >> n >> m;
    vector<double> x(n), y(n);
    vector<int> loose;
    for (int i = 0; i < n; i++) {
        cin >> x[i] >> y[i];
        if (x[i] < 0) loose.push_back(i);
    }
    vector<vector<int>> neighbours(n);
    for (int k = 0; k < m; k++) {
        int a, b;
        cin >> a >> b;
        neighbours[a - 1].push_back(b - 1);
        neighbours[b - 1].push_back(a - 1);
    }
    double largest = 1;
    while (largest > 1e-5) {
        largest = 0;
        for (int i : loose) {
            double sumX = 0, sumY = 0;
            for (int j : neighbours[i]) {
                sumX += x[j];
                sumY += y[j];
            }
            double dx = sumX / neighbours[i].size() - x[i];
            double dy = sumY / neighbours[i].size() - y[i];
            x[i] += 1.98 * dx;
            y[i] += 1.98 * dy;
            largest = max({largest, fabs(dx), fabs(dy)});
        }
    }
    cout << fixed << setprecision(8);
    for (int i = 0; i < n; i++) cout << x[i] << " " << y[i] << "\n";
}
