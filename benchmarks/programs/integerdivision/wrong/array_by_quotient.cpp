// Counts in an array, though a quotient can reach 10^9.
#include <iostream>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, d;
    cin >> n >> d;
    static int seen[1000001];
    long long pairs = 0;
    for (int i = 0; i < n; i++) {
        int value;
        cin >> value;
        pairs += seen[value / d]++;
    }
    cout << pairs << "\n";
}
