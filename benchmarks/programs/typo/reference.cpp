// Looks up the hash of each word with one letter deleted, and confirms a hit by comparing the letters.
#include <cstdint>
#include <iostream>
#include <string>
#include <unordered_map>
#include <vector>
using namespace std;

const uint64_t MOD = (1ULL << 61) - 1, BASE = 738219465017384921ULL;
vector<string> words;
unordered_multimap<uint64_t, int> byHash;

uint64_t times(uint64_t a, uint64_t b) { return static_cast<unsigned __int128>(a) * b % MOD; }

uint64_t hashOf(const string& word) {
    uint64_t hash = 0;
    for (size_t i = word.size(); i-- > 0;) hash = (times(hash, BASE) + word[i]) % MOD;
    return hash;
}

bool isTypo(const string& word) {
    uint64_t hash = hashOf(word.substr(1)), power = 1;
    for (size_t deleted = 0; deleted < word.size(); deleted++) {
        for (auto [hit, end] = byHash.equal_range(hash); hit != end; ++hit)
            if (words[hit->second] == string(word).erase(deleted, 1)) return true;
        // Deleting the next letter instead changes only the letter at this place.
        hash = (hash + times(power, MOD + word[deleted] - word[deleted + 1])) % MOD;
        power = times(power, BASE);
    }
    return false;
}

int main() {
    ios::sync_with_stdio(false);
    int n;
    cin >> n;
    words.resize(n);
    for (int i = 0; i < n; i++) {
        cin >> words[i];
        byHash.emplace(hashOf(words[i]), i);
    }
    string typos;
    for (const string& word : words)
        if (isTypo(word)) typos += word + '\n';
    cout << (typos.empty() ? "NO TYPOS\n" : typos);
}
