// Input, one of:
//   fixed V        the number is V
//   random SEED    the number is drawn from SEED
//   adaptive SEED  each reply keeps the larger range open; SEED breaks ties
// Uses testlib.
#include "testlib.h"

#include <algorithm>
#include <iostream>
#include <random>
#include <string>

int main(int argc, char* argv[]) {
    registerInteraction(argc, argv);
    std::string mode = inf.readToken();
    int value = inf.readInt();
    std::mt19937 generator(value);
    int low = 1, high = 1000;
    if (mode == "fixed") {
        low = high = value;
    } else if (mode == "random") {
        low = high = generator() % 1000 + 1;
    } else if (mode != "adaptive") {
        quitf(_fail, "unknown mode");
    }

    for (int turn = 1; turn <= 10; turn++) {
        int guess = ouf.readInt(1, 1000, "guess");
        if (low == guess && high == guess) {
            std::cout << "correct" << std::endl;
            if (!ouf.seekEof()) quitf(_wa, "output goes on after the right guess");
            quitf(_ok, "%d guesses", turn);
        }
        int below = guess - low, above = high - guess;
        if (below > above || (below == above && generator() % 2 == 0)) {
            high = std::min(high, guess - 1);
            std::cout << "lower" << std::endl;
        } else {
            low = std::max(low, guess + 1);
            std::cout << "higher" << std::endl;
        }
    }
    quitf(_wa, "ten wrong guesses");
}
