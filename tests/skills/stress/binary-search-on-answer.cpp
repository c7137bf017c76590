#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 3000; ++round) {
        long long base = pick(-1, 1) * 9000000000000000000LL;
        long long low = base + pick(-10, 10), high = low + pick(0, 20), turn = base + pick(-15, 35), expected = low;
        auto good = [&](long long x) {
            CHECK(low <= x && x < high);
            return x >= turn;
        };
        while (expected < high && !good(expected)) ++expected;
        CHECK(first_true(low, high, good) == expected);
        double root = pick(0, 1e9), found = real_threshold(0, 1e18, [&](double x) { return x * x >= root * root; });
        CHECK(root - 1e-6 < found && found < root + 1e-6);
    }
}
