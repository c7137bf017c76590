// Looks at 36 bits of n, one too few.
#include <iostream>
using namespace std;

int main() {
    long long n;
    cin >> n;
    long long powers[38] = {1};
    for (int k = 1; k < 38; k++) powers[k] = 3 * powers[k - 1];
    long long total = 0, copies = 1;
    for (int k = 35; k >= 0; k--) {
        if (n & (1LL << k)) {
            total += copies * powers[k];
            copies *= 2;
        }
    }
    cout << total << "\n";
}
