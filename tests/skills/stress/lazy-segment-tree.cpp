#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 0; n <= 35; ++n) {
        Numbers a = random_numbers(n, -1e12, 1e12);
        LazySegmentTree<AffineSum> tree(a);
        for (int step = 0; step < 150; ++step) {
            auto [l, r] = random_range(n);
            long long scale = pick(-1, 1), shift = pick(-1e12, 1e12);
            tree.update(l, r, {scale, shift});
            for (int i = l; i < r; ++i) a[i] = scale * a[i] + shift;
            auto [from, to] = random_range(n);
            CHECK(tree.fold(from, to) == naive_sum(a, from, to));
        }
    }
}
