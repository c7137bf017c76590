#include "template.h"
#include "stress.h"

// A move knocks down a run of neighbouring pins; the twin plays on the whole row at once.
int main() {
    constexpr int PINS = 9;
    for (int allowed = 0; allowed < 16; ++allowed) {
        const auto grundy = grundy_values(PINS + 1, [&](int length, const std::vector<int>& known) {
            std::vector<int> values;
            for (int run = 1; run <= 4; ++run) {
                if (!(allowed >> (run - 1) & 1)) continue;
                for (int at = 0; at + run <= length; ++at) values.push_back(known[at] ^ known[length - run - at]);
            }
            return values;
        });
        bool wins[1 << PINS] = {};
        for (int row = 0; row < 1 << PINS; ++row) {
            std::vector<int> parts{0};
            for (int pin = 0; pin < PINS; ++pin) {
                if (row >> pin & 1) ++parts.back();
                else parts.push_back(0);
                for (int run = 1; run <= 4; ++run) {
                    const int hit = ((1 << run) - 1) << pin;
                    if ((allowed >> (run - 1) & 1) && (row & hit) == hit && !wins[row ^ hit]) wins[row] = true;
                }
            }
            CHECK(first_player_wins(parts, grundy) == wins[row]);
        }
    }
}
