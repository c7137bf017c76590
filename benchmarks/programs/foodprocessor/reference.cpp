// Blades become usable in order of falling size limit; the fastest usable one is always attached.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int size, target, n;
    cin >> size >> target >> n;
    vector<pair<int, int>> blades(n);
    for (auto& [limit, halving] : blades) cin >> limit >> halving;
    sort(blades.rbegin(), blades.rend());
    if (blades[0].first < size) {
        puts("-1");
        return 0;
    }
    int fastest = blades[0].second;
    blades.emplace_back(target, fastest);
    long double seconds = 0;
    for (auto [limit, halving] : blades) {
        int next = clamp(limit, target, size);
        seconds += fastest * log2l(static_cast<long double>(size) / next);
        size = next;
        fastest = min(fastest, halving);
    }
    printf("%.15Lf\n", seconds);
}
