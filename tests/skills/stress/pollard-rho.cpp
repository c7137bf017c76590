#include "template.h"
#include "stress.h"

static bool prime_by_trial(std::uint64_t n) {
    for (std::uint64_t d = 2; d * d <= n; ++d) {
        if (n % d == 0) return false;
    }
    return n > 1;
}

static void check_factors(std::uint64_t n) {
    for (std::uint64_t p : prime_factors(n)) {
        CHECK(prime_by_trial(p) && n % p == 0);
        n /= p;
    }
    CHECK(n == 1);
}

int main() {
    for (int n = 0; n < 4000; ++n) CHECK(is_prime(n) == prime_by_trial(n));
    for (int n = 1; n < 3000; ++n) check_factors(n);
    for (int p = 41; p < 400; ++p) check_factors(p * p);
    for (int round = 0; round < 100; ++round) check_factors(pick(1, 2000000) * pick(1, 2000000) * pick(1, 2000000));
    check_factors(998244353ULL * 1000000007);
    check_factors(1000000007ULL * 1000000007);
    CHECK(!is_prime(3215031751) && !is_prime(3825123056546413051));
    CHECK(is_prime((1ULL << 61) - 1) && is_prime(18446744073709551557ULL));
}
