// Walks through the first signal's windows one by one, which is too slow.
#include <algorithm>
#include <iostream>
using namespace std;

int main() {
    long long m[3], x[3], y[3];
    for (auto& value : m) cin >> value;
    for (auto& value : x) cin >> value;
    for (auto& value : y) cin >> value;
    auto fits = [&](long long z, int i) {
        long long gap = (z - x[i] + m[i]) % m[i];
        return min(gap, m[i] - gap) <= y[i];
    };
    for (long long centre = x[0] - m[0];; centre += m[0]) {
        for (long long z = max(0LL, centre - y[0]); z <= centre + y[0]; z++) {
            if (fits(z, 1) && fits(z, 2)) {
                cout << z << "\n";
                return 0;
            }
        }
    }
}
