#include "template.h"
#include "stress.h"

template <int MOD>
static void check_modulus() {
    for (int round = 0; round < 400; ++round) {
        std::vector<long long> coefficients(pick(1, 9)), samples(coefficients.size() + pick(0, 2));
        for (auto& c : coefficients) c = pick(0, MOD - 1);
        const auto horner = [&](long long x) {
            long long value = 0;
            for (long long c : coefficients) value = (value * (x % MOD + MOD) + c) % MOD;
            return value;
        };
        for (unsigned i = 0; i < samples.size(); ++i) samples[i] = horner(i);
        const long long x = round % 2 ? pick(-3, 12) : pick(-1000000000000000000, 1000000000000000000);
        CHECK(interpolate<MOD>(samples, x) == horner(x));
    }
}

int main() {
    check_modulus<11>();
    check_modulus<1000000007>();
}
