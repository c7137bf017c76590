#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        const int k = pick(1, 5), exponent = pick(0, 25);
        const long long mod = round % 2 ? pick(1, 5) : 2147483647;
        Matrix step(k, std::vector<long long>(k));
        std::vector<long long> state(k);
        for (int i = 0; i < k; ++i) {
            state[i] = pick(0, mod - 1);
            for (auto& entry : step[i]) entry = pick(0, mod - 1);
        }
        const Matrix fast = apply_power(Matrix(1, state), step, exponent, mod);
        for (int turn = 0; turn < exponent; ++turn) {
            std::vector<long long> next(k);
            for (int i = 0; i < k; ++i) {
                for (int j = 0; j < k; ++j) next[j] = (next[j] + state[i] * step[i][j]) % mod;
            }
            state = next;
        }
        CHECK(fast[0] == state);
    }
    CHECK(apply_power({{1, 0}}, {{1, 1}, {0, 1}}, 1000000000000000000, 1000000007)[0][1] == 49);
}
