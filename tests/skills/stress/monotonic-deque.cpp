#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 100; ++n) {
        Numbers a = random_numbers(n, -6, 6);
        WindowMinimum window;
        for (int l = 0, r = 0; r < n; ++r) {
            window.push(r, a[r]);
            if (pick(0, 3) == 0) window.drop_before(l = pick(l, r + 1));
            CHECK(window.empty() == (l > r));
            long long least = a[r];
            for (int i = l; i < r; ++i) least = a[i] < least ? a[i] : least;
            CHECK(l > r || window.minimum() == least);
        }
    }
}
