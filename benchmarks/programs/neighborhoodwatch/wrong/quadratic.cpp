// Scans back from every house, which is too slow when watch houses are rare.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, k;
    cin >> n >> k;
    vector<bool> watch(n + 1, false);
    for (int i = 0; i < k; i++) {
        int house;
        cin >> house;
        watch[house] = true;
    }
    long long safe = 0;
    for (int house = 1; house <= n; house++) {
        int nearest = house;
        while (nearest > 0 && !watch[nearest]) nearest--;
        safe += nearest;
    }
    cout << safe << "\n";
}
