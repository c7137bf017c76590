#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        const int n = pick(1, 20);
        long long prefix[21] = {}, fee[21];
        for (int i = 1; i <= n; ++i) prefix[i] = prefix[i - 1] + pick(0, round % 2 ? 1 : 30);
        for (auto& x : fee) x = pick(-3, 3);
        const auto cost = [&](int left, int right) {
            CHECK(left < right);
            return (prefix[right] - prefix[left]) * (prefix[right] - prefix[left]) + fee[left];
        };
        std::vector<long long> best(n + 1, 1LL << 60);
        best[0] = 0;
        for (int parts = 1; parts <= n; ++parts) {
            for (int right = n; right >= 0; --right) {
                best[right] = 1LL << 60;
                for (int cut = 0; cut < right; ++cut) best[right] = std::min(best[right], best[cut] + cost(cut, right));
            }
            CHECK(cheapest_split(n, parts, cost) == best[n]);
        }
    }
}
