#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 500; ++round) {
        const long long low = pick(-20, 20), high = pick(low, 20);
        long long centres[4], weights[4];
        for (auto& centre : centres) centre = pick(-25, 25);
        for (auto& weight : weights) weight = pick(0, 3);
        // Convex with integer corners, so the real minimum is met at an integer.
        const auto f = [&](auto x) {
            decltype(x) total = 0;
            for (int i = 0; i < 4; ++i) total += weights[i] * (x < centres[i] ? centres[i] - x : x - centres[i]);
            return total;
        };
        long long best = low;
        for (long long x = low; x <= high; ++x) {
            if (f(x) < f(best)) best = x;
        }
        CHECK(integer_argmin(low, high, f) == best);
        const double found = real_argmin(low, high, f);
        CHECK(low <= found && found <= high && f(found) < f(best) + 1e-9);
    }
}
