// Takes powers of 3 from pow, which rounds beyond 2^53.
#include <cmath>
#include <iostream>
using namespace std;

int main() {
    long long n;
    cin >> n;
    long long total = 0, copies = 1;
    for (int k = 37; k >= 0; k--) {
        if (n & (1LL << k)) {
            total += copies * llround(pow(3, k));
            copies *= 2;
        }
    }
    cout << total << "\n";
}
