#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        const int k = pick(0, 6), limit = pick(0, 80), mod = 101;
        std::vector<long long> divisors(k), forced(k + 1), exact(k + 1);
        for (auto& d : divisors) d = pick(0, 9) ? pick(1, 12) : pick(1, 9000000000000000000);
        for (int x = 1; x <= limit; ++x) {
            int mask = 0;
            for (int i = 0; i < k; ++i) mask |= (x % divisors[i] == 0) << i;
            ++exact[__builtin_popcount(mask)];
            for (int set = 0; set <= mask; ++set) {
                if ((set & mask) == set) ++forced[__builtin_popcount(set)] %= mod;
            }
        }
        CHECK(count_indivisible(limit, divisors) == exact[0]);
        CHECK(exactly_from_forced(forced, mod) == exact);
    }
    CHECK(count_indivisible(1000000000000000000, {500000000000000000, 499999999999999999}) == 999999999999999996);
}
