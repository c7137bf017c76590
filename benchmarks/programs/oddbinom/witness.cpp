// Builds Pascal's triangle modulo 2.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    long long n, odd = 0;
    cin >> n;
    if (n > 20000) return 3;
    vector<char> row(n);
    row[0] = 1;
    for (int m = 0; m < n; m++)
        for (int k = m; k >= 0; k--) {
            if (k > 0) row[k] ^= row[k - 1];
            odd += row[k];
        }
    cout << odd << '\n';
}
