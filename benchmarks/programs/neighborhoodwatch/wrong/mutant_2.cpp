// Mechanical mutant of right/nearest_watch.cpp: one token differs, on line 11.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, k;
    cin >> n >> k;
    vector<bool> watch(n + 1, false);
    for (int i = 0; i <= k; i++) {
        int house;
        cin >> house;
        watch[house] = true;
    }
    long long safe = 0;
    int nearest = 0;
    for (int house = 1; house <= n; house++) {
        if (watch[house]) nearest = house;
        safe += nearest;
    }
    cout << safe << "\n";
}
