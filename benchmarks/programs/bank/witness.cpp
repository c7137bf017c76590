// Tries every set of people who could have been served, one a minute from the start.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, closing;
    cin >> n >> closing;
    if (n > 20) return 3;
    vector<int> cash(n), deadline(n);
    for (int i = 0; i < n; i++) cin >> cash[i] >> deadline[i];
    vector<int> taken(1 << n, -1);
    taken[0] = 0;
    for (int served = 0; served < 1 << n; served++) {
        int now = __builtin_popcount(served);
        if (taken[served] < 0 || now >= closing) continue;
        for (int i = 0; i < n; i++)
            if (!(served >> i & 1) && now <= deadline[i]) taken[served | 1 << i] = taken[served] + cash[i];
    }
    cout << *max_element(taken.begin(), taken.end()) << '\n';
}
