#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 30; ++round) {
        Treaps treaps(round);
        Numbers a;
        int root = 0;
        for (int n = 0; n < 80; ++n) {
            auto [l, r] = random_range(n);
            auto [front, tail] = treaps.split(root, r);
            auto [head, middle] = treaps.split(front, l);
            CHECK(treaps.size(middle) == r - l && treaps.sum(middle) == naive_sum(a, l, r));
            treaps.reverse(middle);
            for (int i = l, j = r - 1; i < j; ++i, --j) std::swap(a[i], a[j]);
            a.insert(a.begin() + r, pick(-1e12, 1e12));
            root = treaps.merge(treaps.merge(head, middle), treaps.merge(treaps.single(a[r]), tail));
        }
    }
}
