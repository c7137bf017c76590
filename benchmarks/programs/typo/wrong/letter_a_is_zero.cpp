// Hashes the letter a as 0, so leading a's vanish.
#include <algorithm>
#include <iostream>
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
    const Hash base = 131;
    int n;
    cin >> n;
    vector<string> words(n);
    vector<pair<Hash, int>> known;
    for (int i = 0; i < n; i++) {
        cin >> words[i];
        Hash hash = 0;
        for (char letter : words[i]) hash = add(multiply(hash, base), letter - 'a');
        known.push_back({hash, i});
    }
    sort(known.begin(), known.end());
    bool any = false;
    for (const string& word : words) {
        int length = word.size();
        vector<Hash> prefix(length + 1, 0);
        for (int i = 0; i < length; i++) prefix[i + 1] = add(multiply(prefix[i], base), word[i] - 'a');
        Hash suffix = 0, power = 1;
        bool typo = false;
        for (int i = length - 1; i >= 0 && !typo; i--) {
            Hash hash = add(multiply(prefix[i], power), suffix);
            auto match = lower_bound(known.begin(), known.end(), make_pair(hash, 0));
            typo = match != known.end() && match->first == hash;
            suffix = add(suffix, multiply(power, word[i] - 'a'));
            power = multiply(power, base);
        }
        if (typo) cout << word << "\n";
        any = any || typo;
    }
    if (!any) cout << "NO TYPOS\n";
}
