// Enumerates two Chinese-remainder terms and finds by binary search the third that just wraps round.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    long long m[3], x[3], y[3];
    for (auto& value : m) cin >> value;
    for (auto& value : x) cin >> value;
    for (auto& value : y) cin >> value;
    long long product = m[0] * m[1] * m[2];
    vector<long long> terms[3];
    for (int i = 0; i < 3; i++) {
        long long others = product / m[i], unit = others;
        while (unit % m[i] != 1) unit += others;
        for (long long offset = -y[i]; offset <= y[i]; offset++) {
            long long residue = ((x[i] + offset) % m[i] + m[i]) % m[i];
            terms[i].push_back(static_cast<__int128>(residue) * unit % product);
        }
    }
    sort(terms[2].begin(), terms[2].end());
    long long best = product;
    for (long long a : terms[0]) {
        for (long long b : terms[1]) {
            long long partial = (a + b) % product;
            auto third = lower_bound(terms[2].begin(), terms[2].end(), product - partial);
            if (third == terms[2].end()) third = terms[2].begin();
            best = min(best, (partial + *third) % product);
        }
    }
    cout << best << "\n";
}
