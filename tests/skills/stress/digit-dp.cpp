#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        const int states = pick(1, 5), accepting = pick(0, 31), mod = round % 3 ? 1000000007 : 7;
        int table[5][10];
        for (auto& row : table) {
            for (int& target : row) target = pick(-1, states - 1);
        }
        const auto step = [&](int state, int digit) { return table[state][digit]; };
        const auto accept = [&](int state) { return (accepting >> state & 1) == 1; };
        const int bound = round < 25 ? round : pick(0, 3000);
        std::vector<int> state_of(bound + 1);
        int expected = 0;
        for (int x = 1; x <= bound; ++x) {
            state_of[x] = state_of[x / 10] < 0 ? -1 : step(state_of[x / 10], x % 10);
            expected += state_of[x] >= 0 && accept(state_of[x]);
        }
        CHECK(count_accepted(std::to_string(bound), states, step, accept, mod) == expected % mod);
    }
}
