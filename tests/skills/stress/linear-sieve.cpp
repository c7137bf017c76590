#include "template.h"
#include "stress.h"

#include <numeric>

int main() {
    CHECK(Sieve(1).primes.empty());
    const int limit = 400;
    const Sieve sieve(limit);
    std::vector<int> primes;
    for (int x = 1; x <= limit; ++x) {
        std::vector<int> listed(x + 1), divisors;
        for (int d : sieve.divisors(x)) ++listed[d];
        int coprime = 0;
        for (int d = 1; d <= x; ++d) {
            CHECK(listed[d] == (x % d == 0));
            if (x % d == 0) divisors.push_back(d);
            coprime += std::gcd(d, x) == 1;
        }
        CHECK(sieve.totient[x] == coprime);
        if (x > 1) CHECK(sieve.smallest_factor[x] == divisors[1]);
        if (divisors.size() == 2) primes.push_back(x);
        int product = 1, previous = 1;
        for (const auto& [prime, exponent] : sieve.factorise(x)) {
            CHECK(prime > previous && sieve.smallest_factor[prime] == prime);
            previous = prime;
            for (int i = 0; i < exponent; ++i) product *= prime;
        }
        CHECK(product == x);
    }
    CHECK(sieve.primes == primes);
}
