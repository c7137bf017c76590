#include "template.h"
#include "stress.h"
#include "samples.h"

long long cheapest(const std::vector<Numbers>& cost, unsigned row, int taken) {
    if (row == cost.size()) return 0;
    long long best = 1e18;
    for (unsigned j = 0; j < cost[row].size(); ++j) {
        if (taken >> j & 1) continue;
        long long total = cost[row][j] + cheapest(cost, row + 1, taken | 1 << j);
        if (total < best) best = total;
    }
    return best;
}

int main() {
    for (int round = 0; round < 400; ++round) {
        int n = pick(0, 5), m = pick(n, 6), taken = 0;
        long long scale = round % 2 ? 3 : 1e16, total = 0;
        std::vector<Numbers> cost(n);
        for (auto& row : cost) row = random_numbers(m, -scale, scale);
        auto column = cheapest_assignment(cost);
        for (int i = 0; i < n; ++i) total += cost[i][column[i]], taken |= 1 << column[i];
        CHECK(__builtin_popcount(taken) == n && total == cheapest(cost, 0, 0));
    }
}
