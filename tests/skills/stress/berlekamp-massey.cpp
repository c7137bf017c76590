#include "template.h"
#include "stress.h"

template <int MOD>
static void check_modulus() {
    for (int round = 0; round < 150; ++round) {
        const unsigned k = pick(0, 6);
        std::vector<long long> c(k), s(50);
        for (unsigned i = 0; i < k; ++i) {
            c[i] = pick(0, 2) ? pick(0, MOD - 1) : 0;
            s[i] = pick(0, 2) ? pick(0, MOD - 1) : 0;
        }
        for (unsigned i = k; i < s.size(); ++i) {
            for (unsigned j = 0; j < k; ++j) s[i] = (s[i] + c[j] * s[i - 1 - j]) % MOD;
        }
        const auto found = find_recurrence<MOD>({s.begin(), s.begin() + 2 * k});
        CHECK(found.size() <= k && find_recurrence<MOD>(s) == found);
        for (int n = round % 7; n < 50; n += 7) CHECK(nth_term<MOD>(s, found, n) == s[n]);
    }
}

int main() {
    check_modulus<3>();
    check_modulus<1000000007>();
    CHECK(nth_term<1000000007>({0, 1}, {2, 1000000006}, 1000000000000000000) == 49);
}
