#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        int n = pick(0, 25), q = pick(0, 25);
        Pairs ranges(q);
        for (auto& range : ranges) range = random_range(n);
        std::vector<int> inside(n), answered(q);
        auto answer = [&](int k) {
            ++answered[k];
            for (int i = 0; i < n; ++i) CHECK(inside[i] == (ranges[k].first <= i && i < ranges[k].second));
        };
        auto add = [&](int i) { CHECK(++inside[i] == 1); };
        visit_ranges(n, ranges, add, [&](int i) { CHECK(--inside[i] == 0); }, answer);
        for (int times : answered) CHECK(times == 1);
    }
}
