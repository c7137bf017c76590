// Mechanical mutant of right/sorted_blades.cpp: one token differs, on line 19.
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
        return -1;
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
    cout << fixed << setprecision(15) << total << "\n";
}
