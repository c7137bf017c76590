#include "template.h"
#include "stress.h"

static long long search(const std::vector<Item>& items, unsigned from, int room) {
    if (from == items.size()) return 0;
    const Item& item = items[from];
    long long best = 0;
    for (int k = 0; k <= item.copies && k * item.weight <= room; ++k) {
        best = std::max(best, k * item.value + search(items, from + 1, room - k * item.weight));
    }
    return best;
}

int main() {
    for (int round = 0; round < 300; ++round) {
        std::vector<Item> items(pick(0, 4));
        for (Item& item : items) item = {int(pick(1, 7)), pick(-5, 20), pick(0, 4) ? pick(0, 7) : 1LL << 60};
        const int capacity = pick(0, 20);
        const auto best = knapsack(items, capacity);
        for (int w = 0; w <= capacity; ++w) CHECK(best[w] == search(items, 0, w));

        std::vector<int> weights(pick(0, 6));
        for (int& weight : weights) weight = pick(0, 80);
        std::bitset<101> expected;
        for (int mask = 0; mask < 1 << weights.size(); ++mask) {
            int sum = 0;
            for (unsigned i = 0; i < weights.size(); ++i) sum += (mask >> i & 1) * weights[i];
            if (sum <= 100) expected.set(sum);
        }
        CHECK(subset_sums<100>(weights) == expected);
    }
}
