// Multiplies a run's length in 32 bits.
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
    sort(values.begin(), values.end());
    long long pairs = 0;
    for (int start = 0, end = 0; start < n; start = end) {
        while (end < n && values[end] / d == values[start] / d) end++;
        int run = end - start;
        pairs += run * (run - 1) / 2;
    }
    cout << pairs << "\n";
}
