// Compares every pair, which is too slow.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, d;
    cin >> n >> d;
    vector<int> values(n);
    for (int& value : values) cin >> value;
    long long pairs = 0;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) pairs += values[i] / d == values[j] / d;
    }
    cout << pairs << "\n";
}
