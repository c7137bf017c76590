// Takes every walk from left to right.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, k;
    cin >> n >> k;
    if (n > 10000) return 3;
    vector<char> watching(n + 1);
    for (int house; k-- && cin >> house;) watching[house] = true;
    long long rating = 0;
    for (int from = 1; from <= n; from++) {
        bool safe = false;
        for (int to = from; to <= n; to++) {
            safe = safe || watching[to];
            rating += safe;
        }
    }
    cout << rating << '\n';
}
