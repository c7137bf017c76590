#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        const int size = 1 << pick(0, 5);
        std::vector<long long> a(size), b(size), by_or(size), by_and(size), by_xor(size), submasks(size);
        for (auto& x : a) x = pick(-100000, 100000);
        for (auto& x : b) x = pick(-100000, 100000);
        for (int i = 0; i < size; ++i) {
            for (int j = 0; j < size; ++j) {
                by_or[i | j] += a[i] * b[j];
                by_and[i & j] += a[i] * b[j];
                by_xor[i ^ j] += a[i] * b[j];
                if ((i & j) == j) submasks[i] += a[j];
            }
        }
        CHECK(bitwise_convolve(a, b, Bitwise::Or) == by_or);
        CHECK(bitwise_convolve(a, b, Bitwise::And) == by_and);
        CHECK(bitwise_convolve(a, b, Bitwise::Xor) == by_xor);
        bitwise_transform(a, Bitwise::Or);
        CHECK(a == submasks);
    }
}
