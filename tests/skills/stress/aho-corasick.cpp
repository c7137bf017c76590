#include "template.h"
#include "stress.h"

static std::string word(int length) {
    std::string s(length, 'y');
    for (char& c : s) c += pick(0, 1);
    return s;
}

int main() {
    for (int round = 0; round < 300; ++round) {
        std::vector<std::string> patterns(pick(0, 6));
        for (auto& pattern : patterns) pattern = word(pick(1, 5));
        const std::string text = word(pick(0, 25));
        const AhoCorasick automaton(patterns);
        std::vector<int> counts(patterns.size());
        int state = 0;
        for (unsigned end = 1; end <= text.size(); ++end) {
            int matches = 0;
            for (unsigned p = 0; p < patterns.size(); ++p) {
                const unsigned m = patterns[p].size();
                const bool found = m <= end && text.compare(end - m, m, patterns[p]) == 0;
                matches += found;
                counts[p] += found;
            }
            state = automaton.states[state].next[text[end - 1] - 'a'];
            CHECK(automaton.states[state].matches == matches);
        }
        CHECK(automaton.count_each(text) == counts);
    }
}
