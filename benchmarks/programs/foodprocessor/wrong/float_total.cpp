// Adds up to a million terms in single precision.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    const int NONE = 1e9;
    int start, target, n;
    cin >> start >> target >> n;
    vector<int> fastest(start + 1, NONE);
    for (int i = 0; i < n; i++) {
        int limit, halving;
        cin >> limit >> halving;
        limit = min(limit, start);
        fastest[limit] = min(fastest[limit], halving);
    }
    if (fastest[start] == NONE) {
        puts("-1");
        return 0;
    }
    float total = 0;
    for (int size = start; size > target; size--) {
        total += fastest[size] * log1p(1.0 / (size - 1));
        fastest[size - 1] = min(fastest[size - 1], fastest[size]);
    }
    printf("%.15f\n", total / log(2.0));
}
