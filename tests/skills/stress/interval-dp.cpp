#include "template.h"
#include "stress.h"

template <class Cost>
static long long search(int left, int right, Cost cost) {
    long long best = right - left == 1 ? 0 : 1LL << 60;
    for (int middle = left + 1; middle < right; ++middle) {
        const long long total = search(left, middle, cost) + search(middle, right, cost) + cost(left, middle, right);
        if (total < best) best = total;
    }
    return best;
}

int main() {
    for (int round = 0; round < 200; ++round) {
        long long side[26], prefix[26] = {};
        for (auto& x : side) x = pick(-9, 9);
        for (int i = 1; i < 26; ++i) prefix[i] = prefix[i - 1] + pick(0, round % 2 ? 1 : 100);
        const auto chain = [&](int left, int middle, int right) { return side[left] * side[middle] * side[right]; };
        const auto sum = [&](int left, int, int right) { return prefix[right] - prefix[left]; };
        const int small = pick(1, 7), large = pick(1, 25);
        CHECK(cheapest_merging(small, chain) == search(0, small, chain));
        CHECK(cheapest_merging(large, sum, true) == cheapest_merging(large, sum));
    }
}
