#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 1000; ++round) {
        const bool strict = round % 2;
        const int n = pick(0, 20);
        std::vector<int> a(n), lengths(n, 1);
        int best = 0;
        for (int i = 0; i < n; ++i) {
            a[i] = pick(-4, 4);
            for (int j = 0; j < i; ++j) {
                if (a[j] + strict <= a[i]) lengths[i] = std::max(lengths[i], lengths[j] + 1);
            }
            best = std::max(best, lengths[i]);
        }
        CHECK(increasing_lengths(a, strict) == lengths);
        const auto chosen = longest_increasing(a, strict);
        CHECK(static_cast<int>(chosen.size()) == best);
        for (int i = 1; i < best; ++i) CHECK(chosen[i - 1] < chosen[i] && a[chosen[i - 1]] + strict <= a[chosen[i]]);
    }
}
