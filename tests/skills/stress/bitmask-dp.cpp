#include "template.h"
#include "stress.h"

static long long random_cost() { return pick(0, 2) ? pick(-20, 20) : IMPOSSIBLE; }
static long long add(long long a, long long b) { return a == IMPOSSIBLE || b == IMPOSSIBLE ? IMPOSSIBLE : a + b; }

static long long search(const std::vector<long long>& cost, int left) {
    long long best = left == 0 ? 0 : IMPOSSIBLE;
    for (int group = 1; group <= left; ++group) {
        if ((group & left) == group) best = std::min(best, add(cost[group], search(cost, left ^ group)));
    }
    return best;
}

int main() {
    for (int round = 0; round < 200; ++round) {
        const int n = pick(1, 5);
        std::vector<std::vector<long long>> cost(n, std::vector<long long>(n));
        for (auto& row : cost) {
            for (auto& c : row) c = random_cost();
        }
        int order[] = {0, 1, 2, 3, 4};
        long long best = IMPOSSIBLE;
        do {
            long long total = 0;
            for (int i = 1; i < n; ++i) total = add(total, cost[order[i - 1]][order[i]]);
            best = std::min(best, total);
        } while (std::next_permutation(order, order + n));
        CHECK(cheapest_full_path(cost) == best);

        std::vector<long long> groups(1 << pick(0, 5));
        for (auto& c : groups) c = random_cost();
        CHECK(cheapest_partition(groups) == search(groups, groups.size() - 1));
    }
}
