#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 2000; ++round) {
        const long long m = pick(1, 15), n = pick(1, 15), a = pick(-20, 20), b = pick(-20, 20);
        const Congruence first{pick(0, m - 1), m}, second{pick(0, n - 1), n};
        const auto linear = solve_congruence(a, b, m), both = merge_congruences(first, second);
        for (int x = 0; x < m * n; ++x) {
            CHECK(((a * x - b) % m == 0) == (linear && x % linear->modulus == linear->remainder));
            const bool fits = x % m == first.remainder && x % n == second.remainder;
            CHECK(fits == (both && x % both->modulus == both->remainder));
        }
    }
    for (int round = 0; round < 1000; ++round) {
        const long long m = pick(1, 1000), n = pick(1, 9000000000000000), x = pick(0, m * n - 1);
        const auto both = merge_congruences({x % m, m}, {x % n, n});
        const Bezout bezout = extended_gcd(m, n);
        CHECK(m * bezout.x + n * bezout.y == bezout.gcd);
        CHECK(both && both->modulus == m / bezout.gcd * n && both->remainder == x % both->modulus);
    }
}
