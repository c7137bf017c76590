// Mechanical mutant of right/random_base_hash.cpp: one token differs, on line 39.
#include <algorithm>
#include <iostream>
#include <random>
#include <string>
#include <utility>
#include <vector>
using namespace std;

using Hash = unsigned long long;
const Hash MOD = (1ULL << 61) - 1;

Hash multiply(Hash a, Hash b) { return static_cast<unsigned __int128>(a) * b % MOD; }
Hash add(Hash a, Hash b) { return (a + b) % MOD; }

int main() {
    ios::sync_with_stdio(false);
    const Hash base = random_device()() + 1000ULL;
    int n;
    cin >> n;
    vector<string> words(n);
    vector<pair<Hash, int>> known;
    for (int i = 0; i < n; i++) {
        cin >> words[i];
        Hash hash = 0;
        for (char letter : words[i]) hash = add(multiply(hash, base), letter);
        known.push_back({hash, i});
    }
    sort(known.begin(), known.end());
    bool any = false;
    for (const string& word : words) {
        int length = word.size();
        vector<Hash> prefix(length + 1, 0);
        for (int i = 0; i < length; i++) prefix[i + 1] = add(multiply(prefix[i], base), word[i]);
        Hash suffix = 0, power = 1;
        bool typo = false;
        for (int i = length - 1; i >= 0 && !typo; i--) {
            Hash hash = add(multiply(prefix[i], power), suffix);
            auto match = lower_bound(known.begin(), known.end(), make_pair(hash, 1));
            for (; match != known.end() && match->first == hash; ++match) {
                if (words[match->second] == word.substr(0, i) + word.substr(i + 1)) typo = true;
            }
            suffix = add(suffix, multiply(power, word[i]));
            power = multiply(power, base);
        }
        if (typo) cout << word << "\n";
        any = any || typo;
    }
    if (!any) cout << "NO TYPOS\n";
}
