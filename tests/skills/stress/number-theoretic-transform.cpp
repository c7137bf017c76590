#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        const int limit = round == 0 ? 500 : round % 2 ? 3 : 40;
        std::vector<int> a(pick(0, limit)), b(pick(0, limit));
        for (int& x : a) x = pick(0, 1) ? NTT_MOD - 1 : pick(0, NTT_MOD - 1);
        for (int& x : b) x = pick(0, 1) ? 0 : pick(0, NTT_MOD - 1);
        std::vector<int> expected(a.empty() || b.empty() ? 0 : a.size() + b.size() - 1);
        for (unsigned i = 0; i < a.size(); ++i) {
            for (unsigned j = 0; j < b.size(); ++j) expected[i + j] = (expected[i + j] + 1LL * a[i] * b[j]) % NTT_MOD;
        }
        CHECK(convolve(a, b) == expected);
    }
}
