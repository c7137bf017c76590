#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    CHECK(GridSums(std::vector<Numbers>{}).sum(0, 0, 0, 0) == 0);
    for (int round = 0; round < 500; ++round) {
        int n = pick(1, 6), m = pick(0, 6);
        std::vector<Numbers> grid(n);
        for (auto& row : grid) row = random_numbers(m, -1e15, 1e15);
        auto [top, bottom] = random_range(n);
        auto [left, right] = random_range(m);
        long long expected = 0;
        for (int i = top; i < bottom; ++i) expected += naive_sum(grid[i], left, right);
        CHECK(GridSums(grid).sum(top, left, bottom, right) == expected);
        CHECK(prefix_sums(grid[0])[right] == naive_sum(grid[0], 0, right));
    }
}
