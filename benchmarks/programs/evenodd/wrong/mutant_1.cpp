// Mechanical mutant of right/count_bits.cpp: one token differs, on line 12.
#include <algorithm>
#include <iostream>
using namespace std;

using Wide = __int128;

Wide prefix(long long n) {
    Wide total = 0;
    for (int bit = 0; bit < 61; bit++) {
        long long weight = 1LL << bit;
        int longEnough = max(0LL, n - weight);
        long long ones = n / (2 * weight) * weight + max(0LL, n % (2 * weight) - weight);
        total += 2 * longEnough - ones;
    }
    return total;
}

int main() {
    long long left, right;
    cin >> left >> right;
    cout << static_cast<long long>((prefix(right) - prefix(left - 1)) % 1000000007) << "\n";
}
