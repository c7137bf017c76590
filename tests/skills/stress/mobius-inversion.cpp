#include "template.h"
#include "stress.h"

#include <numeric>

int main() {
    auto prefix = mobius_table(60);
    std::partial_sum(prefix.begin(), prefix.end(), prefix.begin());
    for (int round = 0; round < 120; ++round) {
        const int a = pick(0, 60), b = pick(0, 60);
        std::vector<long long> exact(61), count(61);
        for (int x = 1; x <= a; ++x) {
            for (int y = 1; y <= b; ++y) ++exact[std::gcd(x, y)];
        }
        for (int d = 1; d <= 60; ++d) count[d] = (a / d) * (b / d);
        invert_over_multiples(count);
        CHECK(count == exact);
        CHECK(coprime_pairs(a, b, prefix) == exact[1]);
    }
}
