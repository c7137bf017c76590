// Plain backtracking, which is too slow.
#include <iostream>
#include <vector>
using namespace std;

int n;
vector<int> a, p, q;
vector<char> usedP, usedQ;

bool fill(int i) {
    if (i == n) return true;
    for (int x = 1; x <= n; x++) {
        int y = (a[i] - x + n - 1) % n + 1;
        if (usedP[x] || usedQ[y]) continue;
        p[i] = x;
        q[i] = y;
        usedP[x] = usedQ[y] = true;
        if (fill(i + 1)) return true;
        usedP[x] = usedQ[y] = false;
    }
    return false;
}

int main() {
    cin >> n;
    a.resize(n);
    p = q = a;
    usedP.resize(n + 1);
    usedQ.resize(n + 1);
    int total = 0;
    for (int& value : a) {
        cin >> value;
        total += value;
    }
    if (total % n != 0 || !fill(0)) {
        cout << "impossible\n";
        return 0;
    }
    for (int value : p) cout << value << " ";
    cout << "\n";
    for (int value : q) cout << value << " ";
    cout << "\n";
}
