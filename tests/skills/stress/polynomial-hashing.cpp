#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        const int n = pick(0, 20);
        std::string s(n, 0);
        for (char& c : s) c = static_cast<char>(pick(-1, 0));
        const SubstringHash hash(s, pick(256, (1LL << 61) - 2));
        for (int query = 0; query < 50; ++query) {
            const int i = pick(0, n), j = pick(0, n), a = pick(0, n - i), b = pick(0, n - j);
            CHECK((hash.get(i, i + a) == hash.get(j, j + b)) == (s.substr(i, a) == s.substr(j, b)));
            int k = 0;
            while (i + k < n && j + k < n && s[i + k] == s[j + k]) ++k;
            CHECK(hash.common_prefix(i, j) == k);
        }
    }
    std::string thue_morse;
    for (int i = 0; i < 4096; ++i) thue_morse += 'a' + __builtin_parity(i);
    const SubstringHash hash(thue_morse, 1000003);
    CHECK(hash.get(0, 2048) != hash.get(2048, 4096));
}
