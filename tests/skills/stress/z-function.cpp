#include "template.h"
#include "stress.h"

#include <string>

static int common_prefix(const std::string& a, const std::string& b) {
    unsigned k = 0;
    while (k < a.size() && k < b.size() && a[k] == b[k]) ++k;
    return k;
}

int main() {
    for (int round = 0; round < 600; ++round) {
        std::string text(pick(0, 20), 'a'), pattern(pick(0, 6), 'a');
        for (char& c : text) c += pick(0, round % 3);
        for (char& c : pattern) c += pick(0, round % 3);
        const auto z = z_function(text), lengths = match_lengths(text, pattern);
        CHECK(z.size() == text.size() && lengths.size() == text.size());
        for (unsigned i = 0; i < text.size(); ++i) {
            CHECK(z[i] == common_prefix(text, text.substr(i)));
            CHECK(lengths[i] == common_prefix(pattern, text.substr(i)));
        }
    }
}
