// Hall's theorem on abelian groups: a solution exists exactly when the sum is 0 modulo n.
// Each position is set right by a chain of exchanges that pushes the error into the last position.
#include <iostream>
#include <numeric>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<int> a(n);
    for (int& value : a) cin >> value;
    if (accumulate(a.begin(), a.end(), 0) % n != 0) {
        cout << "impossible\n";
        return 0;
    }
    vector<int> p(n), q(n), place(n), wanted(n);
    for (int i = 0; i < n; i++) {
        p[i] = q[i] = place[i] = i;
        wanted[i] = 2 * i % n;
    }
    const int last = n - 1;
    for (int start = 0; start < last; start++) {
        wanted[start] = a[start] % n;
        int i = start;
        while (i != last && (p[i] + q[i]) % n != wanted[i]) {
            int holder = place[(wanted[i] - q[i] + n) % n];
            swap(place[p[i]], place[p[holder]]);
            swap(p[i], p[holder]);
            swap(q[holder], q[last]);
            i = holder;
        }
    }
    for (const auto& row : {p, q})
        for (int i = 0; i < n; i++) cout << (row[i] == 0 ? n : row[i]) << (i == last ? '\n' : ' ');
}
