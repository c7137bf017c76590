#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    auto least = [](long long a, long long b) { return a < b ? a : b; };
    for (int n = 0; n <= 40; ++n) {
        Numbers a = random_numbers(n, -50, 50);
        SparseTable table(a, least);
        for (int l = 0; l < n; ++l) {
            long long expected = a[l];
            for (int r = l; r < n; ++r) {
                expected = least(expected, a[r]);
                CHECK(table.fold(l, r + 1) == expected);
            }
        }
    }
}
