#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        int n = pick(1, 20), universe = round % 10 ? pick(1, 12) : 2000000000;
        Numbers a = random_numbers(n, 0, universe - 1);
        PersistentCounts counts(universe);
        std::vector<int> version{0};
        for (int key : a) version.push_back(counts.insert(version.back(), key));
        auto below = [&](int l, int r, int key) {
            int total = 0;
            while (l < r) total += a[l++] < key;
            return total;
        };
        for (int query = 0; query < 20; ++query) {
            auto [l, r] = random_range(n, 1);
            int k = pick(0, r - l - 1), key = counts.kth(version[l], version[r], k), bound = pick(0, universe);
            CHECK(below(l, r, key) <= k && k < below(l, r, key + 1));
            CHECK(counts.count_below(version[r], bound) == below(0, r, bound));
        }
    }
}
