#include "template.h"
#include "stress.h"

template <int MOD>
static void check_modulus() {
    const auto residue = [](__int128 x) { return static_cast<int>((x % MOD + MOD) % MOD); };
    for (int round = 0; round < 1000; ++round) {
        const long long bound = round % 2 ? 3 : 1000000000000000000;
        const long long x = pick(-bound, bound), y = pick(-bound, bound);
        const Modular<MOD> a = x, b = y;
        CHECK((a + b).value == residue(x + y) && (a - b).value == residue(x - y) && (-a).value == residue(-x));
        CHECK((a * b).value == residue(static_cast<__int128>(x) * y));
        if (b != 0) CHECK(a / b * b == a);
        Modular<MOD> product = 1;
        for (int e = 0; e < 8; ++e, product *= a) CHECK(a.power(e) == product);
    }
}

int main() {
    check_modulus<2>();
    check_modulus<998244353>();
    check_modulus<2147483647>();
}
