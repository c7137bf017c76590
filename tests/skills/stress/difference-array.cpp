#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 0; n < 40; ++n) {
        DifferenceArray marks(n);
        Numbers naive(n);
        for (int update = 0; update < 30; ++update) {
            auto [l, r] = random_range(n);
            long long first = pick(-1e12, 1e12), step = pick(-1e12, 1e12);
            marks.add(l, r, first, step);
            for (int i = l; i < r; ++i, first += step) naive[i] += first;
            CHECK(marks.values() == naive);
        }
    }
}
