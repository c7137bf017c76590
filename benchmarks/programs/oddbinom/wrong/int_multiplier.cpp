// Keeps the doubling factor in 32 bits.
#include <iostream>
using namespace std;

int main() {
    long long n;
    cin >> n;
    long long powers[38] = {1};
    for (int k = 1; k < 38; k++) powers[k] = 3 * powers[k - 1];
    long long total = 0;
    int copies = 1;
    for (int k = 37; k >= 0; k--) {
        if (n & (1LL << k)) {
            total += copies * powers[k];
            copies *= 2;
        }
    }
    cout << total << "\n";
}
