#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 0; n <= 30; ++n) {
        Runs<int> runs(n, 7);
        std::vector<int> naive(n, 7);
        for (int step = 0; step < 60; ++step) {
            auto [l, r] = random_range(n);
            int value = pick(0, 3), next = l;
            runs.assign(l, r, value, [&](long long from, long long to, int old) {
                CHECK(from == next && from < to);
                for (; next < to; ++next) CHECK(std::exchange(naive[next], value) == old);
            });
            CHECK(next == r);
            for (int x = 0; x < n; ++x) CHECK(runs.at(x) == naive[x]);
        }
    }
}
