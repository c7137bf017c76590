// Tries every first permutation; the second one is then forced.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    if (n > 10) return 3;
    vector<int> a(n), first(n), second(n);
    for (int& value : a) cin >> value;
    iota(first.begin(), first.end(), 1);
    do {
        int used = 0, filled = 0;
        for (; filled < n; filled++) {
            second[filled] = (a[filled] - first[filled] - 1 + n) % n + 1;
            if (used >> second[filled] & 1) break;
            used |= 1 << second[filled];
        }
        if (filled < n) continue;
        for (int value : first) cout << value << ' ';
        cout << '\n';
        for (int value : second) cout << value << ' ';
        cout << '\n';
        return 0;
    } while (next_permutation(first.begin(), first.end()));
    cout << "impossible\n";
}
