// Tells tubes apart by length, so equal tubes cannot serve both gaps.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

vector<int> tubes;

vector<pair<int, int>> longestPairs(int limit) {
    int n = tubes.size();
    size_t enough = 2 * n;
    vector<vector<pair<int, int>>> byLength(limit + 1);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
            if (tubes[i] + tubes[j] <= limit) byLength[tubes[i] + tubes[j]].push_back({i, j});
        }
    }
    vector<pair<int, int>> longest;
    for (int length = limit; length > 0; length--) {
        for (auto both : byLength[length]) {
            if (longest.size() < enough) longest.push_back(both);
        }
    }
    return longest;
}

int main() {
    int first, second, n;
    cin >> first >> second >> n;
    tubes.resize(n);
    for (int& tube : tubes) cin >> tube;
    auto left = longestPairs(first), right = longestPairs(second);
    int answer = 0;
    for (auto [a, b] : left) {
        for (auto [c, d] : right) {
            if (tubes[a] == tubes[c] || tubes[a] == tubes[d] || tubes[b] == tubes[c] || tubes[b] == tubes[d]) continue;
            answer = max(answer, tubes[a] + tubes[b] + tubes[c] + tubes[d]);
        }
    }
    if (answer == 0) {
        cout << "Impossible\n";
    } else {
        cout << answer << "\n";
    }
}
