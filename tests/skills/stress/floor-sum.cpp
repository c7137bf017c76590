#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 6000; ++round) {
        const long long limit = round % 2 ? 12 : 1000000000000000000;
        const long long n = pick(0, 40), m = pick(1, limit), bound = pick(0, m);
        const long long a = pick(-limit, limit), b = pick(-limit, limit);
        __int128 total = 0;
        long long below = 0;
        for (__int128 i = 0; i < n; ++i) {
            const __int128 x = a * i + b, residue = (x % m + m) % m;
            total += (x - residue) / m;
            below += residue < bound;
        }
        CHECK(floor_sum(n, m, a, b) == total);
        CHECK(count_residues_below(n, m, a, b, bound) == below);
    }
    // A step coprime with the modulus visits every residue once.
    CHECK(count_residues_below(1000000007, 1000000007, 998244353, 5, 12345) == 12345);
}
