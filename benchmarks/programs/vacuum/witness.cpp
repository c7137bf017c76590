// Tries every choice of four different tubes.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int l1, l2, n, best = -1;
    cin >> l1 >> l2 >> n;
    if (n > 120) return 3;
    vector<int> t(n);
    for (int& length : t) cin >> length;
    for (int a = 0; a < n; a++)
        for (int b = 0; b < a; b++)
            for (int c = 0; c < n; c++)
                for (int d = 0; d < c; d++)
                    if (a != c && a != d && b != c && b != d && t[a] + t[b] <= l1 && t[c] + t[d] <= l2)
                        best = max(best, t[a] + t[b] + t[c] + t[d]);
    if (best < 0) cout << "Impossible\n";
    else cout << best << '\n';
}
