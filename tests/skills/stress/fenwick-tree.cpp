#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    CHECK(Fenwick(0).kth(0) == 0);
    for (int n = 1; n <= 40; ++n) {
        Fenwick tree(n);
        Numbers counts(n);
        for (int step = 0; step < 100; ++step) {
            int at = pick(0, n - 1);
            long long delta = pick(0, 3) - counts[at];
            tree.add(at, delta);
            counts[at] += delta;
            auto [l, r] = random_range(n);
            CHECK(tree.sum(l, r) == naive_sum(counts, l, r));
            int k = pick(0, 2 * n), expected = 0;
            while (expected < n && naive_sum(counts, 0, expected + 1) <= k) ++expected;
            CHECK(tree.kth(k) == expected);
        }
    }
}
