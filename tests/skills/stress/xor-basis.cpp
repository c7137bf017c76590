#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        const int shift = round % 2 ? 0 : 59;
        const auto word = [&](int x) { return XorBasis::Word(x) << shift; };
        XorBasis basis;
        bool formed[32] = {true};
        for (int n = pick(0, 7); n > 0; --n) {
            const int x = pick(0, 31);
            CHECK(basis.insert(word(x)) == !formed[x]);
            for (int y = 0; y < 32; ++y) formed[y ^ x] |= formed[y];
        }
        const int start = pick(0, 31);
        int count = 0, low = 32, high = 0;
        for (int x = 0; x < 32; ++x) {
            CHECK(basis.contains(word(x)) == formed[x]);
            if (formed[x]) CHECK(basis.kth(count++) == word(x));
            if (formed[x ^ start]) high = x;
            if (formed[x ^ start] && low == 32) low = x;
        }
        CHECK(count == 1 << basis.rank());
        CHECK(basis.minimise(word(start)) == word(low) && basis.maximise(word(start)) == word(high));
    }
}
