#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 400; ++round) {
        int n = pick(0, 9);
        long long scale = round % 2 ? 5 : 1e16, limit = pick(-3 * scale, 3 * scale), expected = 0;
        Numbers a = random_numbers(n, -scale, scale);
        for (int mask = 0; mask < 1 << n; ++mask) {
            long long sum = 0;
            for (int i = 0; i < n; ++i) sum += (mask >> i & 1) * a[i];
            expected += sum <= limit;
        }
        CHECK(count_subsets_at_most(a, limit) == expected);
    }
}
