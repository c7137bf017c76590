// Sums f over 1..n by sending even and odd numbers to their halves.
#include <iostream>
#include <map>
using namespace std;

const long long MOD = 1000000007;
map<long long, long long> memo;

long long prefix(long long n) {
    if (n <= 1) return 0;
    if (memo.count(n)) return memo[n];
    long long evens = n / 2, odds = (n - 1) / 2;
    long long total = (prefix(evens) + evens + prefix(odds + 1) + 2 * odds) % MOD;
    memo[n] = total;
    return total;
}

int main() {
    long long left, right;
    cin >> left >> right;
    cout << (prefix(right) - prefix(left - 1) + MOD) % MOD << "\n";
}
