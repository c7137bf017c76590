// One linear equation for each atom, with x and y as two right-hand sides.
// The matrix is diagonally dominant and regular, so elimination needs no pivoting.
#include <cstdio>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<double>> rows(n, vector<double>(n + 2));
    vector<bool> pinned(n);
    for (int i = 0; i < n; i++) {
        int x, y;
        cin >> x >> y;
        if (x < 0) continue;
        pinned[i] = true;
        rows[i][i] = 1;
        rows[i][n] = x;
        rows[i][n + 1] = y;
    }
    for (int a, b; m-- && cin >> a >> b;)
        for (auto [atom, other] : {pair{a - 1, b - 1}, pair{b - 1, a - 1}}) {
            if (pinned[atom]) continue;
            rows[atom][atom]++;
            rows[atom][other]--;
        }
    for (int pivot = 0; pivot < n; pivot++)
        for (int i = 0; i < n; i++) {
            if (i == pivot) continue;
            double factor = rows[i][pivot] / rows[pivot][pivot];
            for (int j = 0; j < n + 2; j++) rows[i][j] -= factor * rows[pivot][j];
        }
    for (int i = 0; i < n; i++) printf("%.9f %.9f\n", rows[i][n] / rows[i][i], rows[i][n + 1] / rows[i][i]);
}
