#include "template.h"
#include "stress.h"

// Counts the rings, read as numbers in base `colours`, that are the smallest of their class.
static int count_by_listing(int n, int colours, bool flips) {
    int total = 1, classes = 0;
    for (int i = 0; i < n; ++i) total *= colours;
    for (int code = 0; code < total; ++code) {
        bool smallest = true;
        for (int turn = 0, ring = code; turn < n && smallest; ++turn) {
            ring = ring / colours + ring % colours * (total / colours);
            int mirror = 0;
            for (int i = 0, rest = ring; i < n; ++i, rest /= colours) mirror = mirror * colours + rest % colours;
            smallest = code <= ring && (!flips || code <= mirror);
        }
        classes += smallest;
    }
    return classes;
}

int main() {
    for (int n = 1; n <= 12; ++n) {
        for (int colours = 1; colours <= (n <= 6 ? 4 : 2); ++colours) {
            for (bool flips : {false, true}) {
                const int expected = count_by_listing(n, colours, flips);
                for (int mod : {1, 2, 12, 1000000007}) CHECK(count_necklaces(n, colours, mod, flips) == expected % mod);
            }
        }
    }
    CHECK(count_necklaces(1000000000, 1, 1000000007, true) == 1);
}
