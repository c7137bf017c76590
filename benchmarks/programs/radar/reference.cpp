// By the Chinese remainder theorem a distance is a sum of three terms, one for each signal's remainder.
// For each choice of the first two, binary search finds the third that wraps round to the least sum.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    long long m[3], x[3], y[3];
    for (long long* row : {m, x, y}) cin >> row[0] >> row[1] >> row[2];
    const long long period = m[0] * m[1] * m[2];
    vector<long long> terms[3];
    for (int i = 0; i < 3; i++) {
        long long others = period / m[i], inverse = 1;
        while (others * inverse % m[i] != 1) inverse++;
        for (long long error = -y[i]; error <= y[i]; error++)
            terms[i].push_back(((x[i] + error) % m[i] + m[i]) * inverse % m[i] * others);
    }
    sort(terms[2].begin(), terms[2].end());
    long long least = period;
    for (long long first : terms[0])
        for (long long second : terms[1]) {
            long long sum = (first + second) % period;
            auto third = lower_bound(terms[2].begin(), terms[2].end(), period - sum);
            least = min(least, third == terms[2].end() ? sum + terms[2][0] : sum + *third - period);
        }
    cout << least << '\n';
}
