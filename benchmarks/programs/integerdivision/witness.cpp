// Divides both numbers of every pair.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, d;
    cin >> n >> d;
    if (n > 10000) return 3;
    vector<int> a(n);
    for (int& value : a) cin >> value;
    long long equal = 0;
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++) equal += a[i] / d == a[j] / d;
    cout << equal << '\n';
}
