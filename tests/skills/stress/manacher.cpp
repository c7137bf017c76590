#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 600; ++round) {
        const int n = pick(0, 18);
        std::string s(n, 'a');
        for (char& c : s) c += pick(0, round % 3);
        const Palindromes palindromes(s);
        long long total = 0;
        for (int left = 0; left <= n; ++left) {
            for (int right = left; right <= n; ++right) {
                bool mirrored = true;
                for (int i = left; i < right && mirrored; ++i) mirrored = s[i] == s[left + right - 1 - i];
                CHECK(palindromes.contains(left, right) == mirrored);
                total += mirrored && left < right;
            }
        }
        CHECK(palindromes.count() == total);
    }
}
