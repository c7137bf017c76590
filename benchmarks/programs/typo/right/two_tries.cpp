// Numbers all prefixes and suffixes with tries; a typo's prefix and suffix round one letter split another word.
#include <algorithm>
#include <iostream>
#include <string>
#include <utility>
#include <vector>
using namespace std;

struct Trie {
    struct Node {
        int child, sibling;
        char letter;
    };
    vector<Node> nodes = {{0, 0, ' '}};

    // The node of each prefix of the word, the empty one first.
    vector<int> insert(const string& word) {
        vector<int> path = {0};
        for (char letter : word) {
            int parent = path.back(), node = nodes[parent].child;
            while (node != 0 && nodes[node].letter != letter) node = nodes[node].sibling;
            if (node == 0) {
                node = nodes.size();
                nodes.push_back({0, nodes[parent].child, letter});
                nodes[parent].child = node;
            }
            path.push_back(node);
        }
        return path;
    }
};

int main() {
    ios::sync_with_stdio(false);
    int n;
    cin >> n;
    vector<string> words(n);
    vector<vector<int>> prefix(n), suffix(n);
    vector<pair<int, int>> splits;
    Trie prefixes, suffixes;
    for (int w = 0; w < n; w++) {
        cin >> words[w];
        prefix[w] = prefixes.insert(words[w]);
        suffix[w] = suffixes.insert(string(words[w].rbegin(), words[w].rend()));
        reverse(suffix[w].begin(), suffix[w].end());
        for (size_t i = 0; i <= words[w].size(); i++) splits.push_back({prefix[w][i], suffix[w][i]});
    }
    sort(splits.begin(), splits.end());
    int typos = 0;
    for (int w = 0; w < n; w++) {
        for (size_t i = 0; i < words[w].size(); i++) {
            if (binary_search(splits.begin(), splits.end(), make_pair(prefix[w][i], suffix[w][i + 1]))) {
                cout << words[w] << "\n";
                typos++;
                break;
            }
        }
    }
    if (typos == 0) cout << "NO TYPOS\n";
}
