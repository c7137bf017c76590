#include "template.h"
#include "stress.h"

int main() {
    constexpr int MOD = 1000000007;
    const Binomials<MOD> large(60);
    const Binomials<7> small(6);
    long long pascal[62] = {1};
    for (int n = 0; n <= 60; ++n) {
        CHECK(large.choose(n, -1) == 0);
        for (int k = 0; k < 62; ++k) CHECK(large.choose(n, k) == pascal[k] % MOD && small.lucas(n, k) == pascal[k] % 7);
        for (int k = 61; k > 0; --k) pascal[k] += pascal[k - 1];
    }
    long long ways[31] = {1}, catalan[31] = {1};
    for (int n = 0; n <= 30; ++n) {
        for (int items = 0; items <= 30; ++items) CHECK(large.distribute(items, n) == ways[items] % MOD);
        for (int items = 1; items <= 30; ++items) ways[items] += ways[items - 1];
        for (int inside = 0; inside < n; ++inside) catalan[n] += catalan[inside] * catalan[n - 1 - inside];
        CHECK(large.catalan(n) == catalan[n] % MOD);
    }
}
