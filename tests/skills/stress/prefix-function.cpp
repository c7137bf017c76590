#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 500; ++round) {
        std::string text(pick(0, 16), 'a'), pattern(pick(1, 5), 'a');
        for (char& c : text) c += pick(0, 1);
        for (char& c : pattern) c += pick(0, 1);
        const int n = text.size(), m = pattern.size();
        const auto pi = prefix_function(text);
        const auto next = matching_automaton(pattern);
        std::vector<int> starts;
        for (int i = 0, state = 0; i < n; ++i) {
            int border = i;
            while (text.compare(0, border, text, i + 1 - border, border) != 0) --border;
            CHECK(pi[i] == border);
            if (text.compare(i, m, pattern) == 0) starts.push_back(i);
            int matched = m < i + 1 ? m : i + 1;
            while (pattern.compare(0, matched, text, i + 1 - matched, matched) != 0) --matched;
            state = next[state][text[i] - 'a'];
            CHECK(state == matched);
        }
        CHECK(find_occurrences(text, pattern) == starts);
    }
}
