// Tries every first pair; the best second pair is searched anew only when the overall best one clashes with it.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

struct Pair {
    int length = -1, low = -1, high = -1;
};

vector<int> tubes;

Pair bestPair(int limit, int skipA, int skipB) {
    Pair best;
    int low = 0, high = tubes.size() - 1;
    while (low < high) {
        int length = tubes[low] + tubes[high];
        if (low == skipA || low == skipB) {
            low++;
        } else if (high == skipA || high == skipB || length > limit) {
            high--;
        } else {
            if (length > best.length) best = {length, low, high};
            low++;
        }
    }
    return best;
}

int main() {
    int first, second, n;
    cin >> first >> second >> n;
    tubes.resize(n);
    for (int& tube : tubes) cin >> tube;
    sort(tubes.begin(), tubes.end());
    Pair favourite = bestPair(second, -1, -1);
    int answer = -1;
    for (int i = 0; i < n; i++) {
        for (int j = i + 1; j < n && tubes[i] + tubes[j] <= first; j++) {
            bool clash = i == favourite.low || i == favourite.high || j == favourite.low || j == favourite.high;
            Pair other = clash ? bestPair(second, i, j) : favourite;
            if (other.length > 0) answer = max(answer, tubes[i] + tubes[j] + other.length);
        }
    }
    if (answer < 0) {
        cout << "Impossible\n";
    } else {
        cout << answer << "\n";
    }
}
