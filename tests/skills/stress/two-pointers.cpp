#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 1000; ++round) {
        int n = pick(0, 15);
        Numbers a = random_numbers(n, 0, 9);
        long long sum = 0, limit = pick(-1, 30);
        auto start = window_starts(
            n, [&](int i) { sum += a[i]; }, [&](int i) { sum -= a[i]; }, [&] { return sum <= limit; });
        for (int r = 0; r < n; ++r)
            for (int l = 0; l <= r; ++l) CHECK((l >= start[r]) == (naive_sum(a, l, r + 1) <= limit));
    }
}
