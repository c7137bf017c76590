// Believes that an even length never has a solution.
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<int> a(n);
    int total = 0;
    for (int& value : a) {
        cin >> value;
        total += value;
    }
    if (n % 2 == 0 || total % n != 0) {
        cout << "impossible\n";
        return 0;
    }
    vector<int> p(n), q(n), where(n), sum(n, 0);
    for (int i = 0; i < n; i++) {
        p[i] = where[i] = i;
        q[i] = (n - i) % n;
    }
    for (int i = 0; i + 1 < n; i++) {
        sum[i + 1] = (sum[i] - a[i] + n) % n;
        sum[i] = a[i] % n;
        int broken = i;
        while ((p[broken] + q[broken]) % n != sum[broken]) {
            int donor = where[(sum[broken] - q[broken] + n) % n];
            swap(p[donor], p[broken]);
            where[p[donor]] = donor;
            where[p[broken]] = broken;
            swap(q[donor], q[i + 1]);
            broken = donor;
        }
    }
    for (int value : p) cout << (value == 0 ? n : value) << " ";
    cout << "\n";
    for (int value : q) cout << (value == 0 ? n : value) << " ";
    cout << "\n";
}
