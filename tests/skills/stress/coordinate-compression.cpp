#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        Numbers a = random_numbers(pick(0, 25), -10, 10);
        Compression ranks(a);
        int below = 0;
        for (int x = -11; x <= 11; ++x) {
            CHECK(ranks.rank(x) == below);
            if (std::count(a.begin(), a.end(), x)) CHECK(ranks.values[below++] == x);
        }
        CHECK(ranks.size() == below);
    }
}
