// Lowers the size one unit at a time, looking through all the blades at each step.
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    long long start, target, n;
    cin >> start >> target >> n;
    if ((start - target) * n > 200000000) return 3;
    vector<int> limit(n), halving(n);
    for (int i = 0; i < n; i++) cin >> limit[i] >> halving[i];
    double seconds = 0;
    for (long long size = start; size > target; size--) {
        int chosen = -1;
        for (int i = 0; i < n; i++)
            if (limit[i] >= size && (chosen < 0 || halving[i] < halving[chosen])) chosen = i;
        if (chosen < 0) {
            puts("-1");
            return 0;
        }
        seconds += halving[chosen] * log1p(1.0 / (size - 1)) / log(2.0);
    }
    printf("%.15f\n", seconds);
}
