#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        const int n = pick(0, 10), limit = round % 2 ? 2 : 1000000000;
        std::vector<long long> a(n), best((n + 1) / 2 + 1, 1LL << 60);
        for (auto& x : a) x = pick(-limit, limit);
        for (int mask = 0; mask < 1 << n; ++mask) {
            if (mask & mask >> 1) continue;
            long long sum = 0;
            for (int i = 0; i < n; ++i) sum += (mask >> i & 1) * a[i];
            best[__builtin_popcount(mask)] = std::min(best[__builtin_popcount(mask)], sum);
        }
        for (unsigned k = 0; k < best.size(); ++k) CHECK(cheapest_apart(a, k) == best[k]);
    }
}
