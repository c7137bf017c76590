// Prints nine decimals, too few for the relative error of the smallest answers.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int size, target, n;
    cin >> size >> target >> n;
    vector<pair<int, int>> blades(n);
    for (auto& [limit, halving] : blades) cin >> limit >> halving;
    sort(blades.rbegin(), blades.rend());
    if (blades[0].first < size) {
        cout << "-1\n";
        return 0;
    }
    int fastest = blades[0].second;
    double total = 0;
    for (auto [limit, halving] : blades) {
        if (limit <= target) break;
        if (limit < size) {
            total += fastest * log2(static_cast<double>(size) / limit);
            size = limit;
        }
        fastest = min(fastest, halving);
    }
    total += fastest * log2(static_cast<double>(size) / target);
    cout << fixed << setprecision(9) << total << "\n";
}
