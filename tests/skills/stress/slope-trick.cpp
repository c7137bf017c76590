#include "template.h"
#include "stress.h"

#include <algorithm>

int main() {
    constexpr int SIZE = 101;  // wide enough that no breakpoint comes near an end
    for (int round = 0; round < 150; ++round) {
        ConvexFunction f;
        long long table[SIZE] = {};
        for (int turn = 0; turn < 16; ++turn) {
            const int kind = pick(0, 9), a = pick(42, 58), low = pick(-2, 2), high = pick(low, 2);
            if (kind == 0) {
                f.prefix_minimum();
                for (int x = 1; x < SIZE; ++x) table[x] = std::min(table[x], table[x - 1]);
            } else if (kind == 1) {
                f.suffix_minimum();
                for (int x = SIZE - 2; x >= 0; --x) table[x] = std::min(table[x], table[x + 1]);
            } else if (kind <= 3) {
                f.slide(low, high);
                long long before[SIZE];
                std::copy(table, table + SIZE, before);
                for (int x = 0; x < SIZE; ++x) {
                    table[x] = 1LL << 40;
                    for (int y = x - high; y <= x - low; ++y) {
                        if (0 <= y && y < SIZE) table[x] = std::min(table[x], before[y]);
                    }
                }
            } else {
                if (kind == 4) f.add_excess(a);
                else if (kind == 5) f.add_shortfall(a);
                else f.add_distance(a);
                for (int x = 0; x < SIZE; ++x) table[x] += x > a ? (kind != 5) * (x - a) : (kind != 4) * (a - x);
            }
            CHECK(f.minimum() == *std::min_element(table, table + SIZE));
        }
    }
}
