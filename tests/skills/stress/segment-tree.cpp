#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    // "The last non-zero value" does not commute, so it shows a fold in the wrong order.
    auto last = [](long long a, long long b) { return b ? b : a; };
    for (int n = 0; n <= 35; ++n) {
        Numbers a = random_numbers(n, 0, 9);
        SegmentTree latest(a, 0LL, last);
        SegmentTree sums(a, 0LL, [](long long x, long long y) { return x + y; });
        for (int step = 0; step < 150; ++step) {
            auto [l, r] = random_range(n);
            long long expected = 0, budget = pick(0, 5 * n);
            for (int i = l; i < r; ++i) expected = last(expected, a[i]);
            CHECK(latest.fold(l, r) == expected);
            int end = l;
            while (end < n && naive_sum(a, l, end + 1) <= budget) ++end;
            CHECK(sums.extend_right(l, [&](long long sum) { return sum <= budget; }) == end);
            if (l == n) continue;
            a[l] = pick(0, 9);
            latest.set(l, a[l]);
            sums.set(l, a[l]);
        }
    }
}
