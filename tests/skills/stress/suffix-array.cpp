#include "template.h"
#include "stress.h"

#include <string>

int main() {
    for (int round = 0; round < 400; ++round) {
        const int n = pick(0, 24);
        std::string s(n, 'a');
        for (char& c : s) c += pick(0, round % 4);
        const SuffixArray suffixes(s);
        for (int i = 0; i < n; ++i) CHECK(suffixes.order[suffixes.rank[i]] == i);
        for (int i = 0; i + 1 < n; ++i) {
            const std::string a = s.substr(suffixes.order[i]), b = s.substr(suffixes.order[i + 1]);
            CHECK(a < b);
            int k = 0;
            while (a[k] == b[k]) ++k;
            CHECK(suffixes.lcp[i] == k);
        }
    }
}
