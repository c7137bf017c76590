// f(2k) = f(k) + 1 and f(2k - 1) = f(k) + 2 for k > 1, so a prefix sum needs two prefix sums of half the length.
#include <iostream>
#include <map>
using namespace std;

const long long MOD = 1000000007;
map<long long, long long> known;

long long prefix(long long n) {
    if (n <= 1) return 0;
    if (known.count(n)) return known[n];
    long long evens = n / 2, odds = n - evens;
    return known[n] = (evens + prefix(evens) + 2 * (odds - 1) + prefix(odds)) % MOD;
}

int main() {
    long long low, high;
    cin >> low >> high;
    cout << (prefix(high) - prefix(low - 1) + MOD) % MOD << '\n';
}
