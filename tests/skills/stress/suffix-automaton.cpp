#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        std::string s(pick(0, 14), 'a'), other(pick(0, 14), 'a');
        for (char& c : s) c += pick(0, round % 3);
        for (char& c : other) c += pick(0, 2);
        SuffixAutomaton automaton;
        for (char c : s) automaton.append(c);
        const auto occurrences = automaton.occurrences();
        int distinct = 0, common = 0;
        for (unsigned left = 0; left < s.size(); ++left) {
            std::string part;
            int state = 0;
            for (char c : s.substr(left)) {
                part += c;
                state = automaton.states[state].next[c - 'a'];
                int count = 0;
                for (auto at = s.find(part); at != s.npos; at = s.find(part, at + 1)) ++count;
                CHECK(state != 0 && occurrences[state] == count);
                distinct += s.find(part) == left;
                if (other.find(part) != other.npos) common = std::max<int>(common, part.size());
            }
        }
        CHECK(automaton.distinct_substrings == distinct);
        CHECK(automaton.longest_common_substring(other) == common);
    }
}
