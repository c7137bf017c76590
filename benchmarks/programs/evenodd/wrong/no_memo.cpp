// Recurses twice without remembering results, which is too slow.
#include <iostream>
using namespace std;

const long long MOD = 1000000007;

long long prefix(long long n) {
    if (n <= 1) return 0;
    long long evens = n / 2, odds = (n - 1) / 2;
    long long total = (prefix(evens) + evens + prefix(odds + 1) + 2 * odds) % MOD;
    return total;
}

int main() {
    long long left, right;
    cin >> left >> right;
    cout << (prefix(right) - prefix(left - 1) + MOD) % MOD << "\n";
}
