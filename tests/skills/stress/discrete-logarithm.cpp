#include "template.h"
#include "stress.h"

int main() {
    for (int m = 1; m <= 25; ++m) {
        for (int a = 0; a < m; ++a) {
            int first[25];
            for (int& x : first) x = -1;
            for (int x = 0, power = 1 % m; first[power] < 0; ++x, power = power * a % m) first[power] = x;
            for (int b = 0; b < m; ++b) CHECK(discrete_log(a, b, m) == first[b]);
        }
    }
    // 3 is a primitive root of this prime, and -1 lies half way round.
    CHECK(discrete_log(3, 998244352, 998244353) == 998244352 / 2);
    CHECK(discrete_log(2, 0, 1LL << 60) == 60);
}
