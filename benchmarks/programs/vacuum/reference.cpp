// For each first pair, takes the best second pair among the other tubes. The best pair without tube i
// serves for every partner j but its own two tubes, so the search runs three times for each i.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

struct Pair {
    int length = 0, low = -1, high = -1;
};
vector<int> tubes;

Pair longestPair(int space, int skipped, int alsoSkipped) {
    Pair best;
    for (int low = 0, high = tubes.size() - 1; low < high;) {
        int length = tubes[low] + tubes[high];
        if (low == skipped || low == alsoSkipped) low++;
        else if (high == skipped || high == alsoSkipped || length > space) high--;
        else {
            if (length > best.length) best = {length, low, high};
            low++;
        }
    }
    return best;
}

int main() {
    int firstSpace, secondSpace, n, most = 0;
    cin >> firstSpace >> secondSpace >> n;
    tubes.resize(n);
    for (int& tube : tubes) cin >> tube;
    sort(tubes.begin(), tubes.end());
    for (int i = 0; i < n; i++) {
        Pair usual = longestPair(secondSpace, i, i);
        for (int j = 0; j < i && tubes[i] + tubes[j] <= firstSpace; j++) {
            Pair second = j == usual.low || j == usual.high ? longestPair(secondSpace, i, j) : usual;
            if (second.length > 0) most = max(most, tubes[i] + tubes[j] + second.length);
        }
    }
    if (most == 0) cout << "Impossible\n";
    else cout << most << '\n';
}
