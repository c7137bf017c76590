// Sums in 32 bits.
#include <iostream>
#include <map>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, d;
    cin >> n >> d;
    map<int, int> seen;
    int pairs = 0;
    for (int i = 0; i < n; i++) {
        int value;
        cin >> value;
        pairs += seen[value / d]++;
    }
    cout << pairs << "\n";
}
