#include <bits/stdc++.h>
using namespace std;

const unsigned long long BASE = 131;

unsigned long long fingerprint(const string& word) {
    unsigned long long hash = 0;
    for (char letter : word) hash = hash * BASE + letter;
    return hash;
}

int main() {
    ios::sync_with_stdio(false);
    int n;
    cin >> n;
    set<unsigned long long> seen;
    while (n--) {
        string word;
        cin >> word;
        string reversed(word.rbegin(), word.rend());
        seen.insert(fingerprint(min(word, reversed)));
    }
    cout << seen.size() << "\n";
}
