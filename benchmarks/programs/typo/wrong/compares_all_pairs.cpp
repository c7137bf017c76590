// Compares every pair of words, which is too slow.
#include <iostream>
#include <string>
#include <vector>
using namespace std;

bool shrinksTo(const string& word, const string& other) {
    if (word.size() != other.size() + 1) return false;
    size_t same = 0;
    while (same < other.size() && word[same] == other[same]) same++;
    return word.compare(same + 1, string::npos, other, same, string::npos) == 0;
}

int main() {
    int n;
    cin >> n;
    vector<string> words(n);
    for (string& word : words) cin >> word;
    bool any = false;
    for (const string& word : words) {
        for (const string& other : words) {
            if (shrinksTo(word, other)) {
                cout << word << "\n";
                any = true;
                break;
            }
        }
    }
    if (!any) cout << "NO TYPOS\n";
}
