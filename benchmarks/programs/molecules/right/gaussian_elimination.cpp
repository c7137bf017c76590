// Solves the linear system for both coordinates at once.
#include <cmath>
#include <iomanip>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<double>> rows(n, vector<double>(n + 2, 0));
    vector<bool> known(n);
    for (int i = 0; i < n; i++) {
        int x, y;
        cin >> x >> y;
        known[i] = x != -1;
        if (known[i]) {
            rows[i][i] = 1;
            rows[i][n] = x;
            rows[i][n + 1] = y;
        }
    }
    auto pull = [&](int atom, int other) {
        if (known[atom]) return;
        rows[atom][atom] += 1;
        rows[atom][other] -= 1;
    };
    for (int k = 0; k < m; k++) {
        int a, b;
        cin >> a >> b;
        pull(a - 1, b - 1);
        pull(b - 1, a - 1);
    }
    for (int column = 0; column < n; column++) {
        int pivot = column;
        for (int r = column; r < n; r++) {
            if (fabs(rows[r][column]) > fabs(rows[pivot][column])) pivot = r;
        }
        rows[column].swap(rows[pivot]);
        for (int r = 0; r < n; r++) {
            if (r == column) continue;
            double factor = rows[r][column] / rows[column][column];
            for (int c = column; c < n + 2; c++) rows[r][c] -= factor * rows[column][c];
        }
    }
    cout << fixed << setprecision(8);
    for (int i = 0; i < n; i++) cout << rows[i][n] / rows[i][i] << " " << rows[i][n + 1] / rows[i][i] << "\n";
}
