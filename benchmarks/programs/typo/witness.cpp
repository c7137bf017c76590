// Deletes each letter of each word and looks the rest up.
#include <iostream>
#include <set>
#include <string>
#include <vector>
using namespace std;

int main() {
    int n, found = 0;
    cin >> n;
    vector<string> words(n);
    for (string& word : words) {
        cin >> word;
        if (word.size() > 5000) return 3;
    }
    set<string> dictionary(words.begin(), words.end());
    for (const string& word : words)
        for (size_t i = 0; i < word.size(); i++) {
            if (!dictionary.count(word.substr(0, i) + word.substr(i + 1))) continue;
            cout << word << '\n';
            found++;
            break;
        }
    if (!found) cout << "NO TYPOS\n";
}
