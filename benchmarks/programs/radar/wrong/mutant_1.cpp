// Mechanical mutant of right/one_edge_is_tight.cpp: one token differs, on line 16.
#include <algorithm>
#include <iostream>
using namespace std;

long long power(long long base, long long exponent, long long modulus) {
    long long result = 1;
    for (base %= modulus; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) result = result * base % modulus;
        base = base * base % modulus;
    }
    return result;
}

int main() {
    int m[3], x[3], y[3], inverse[3];
    for (auto& value : m) cin >> value;
    for (auto& value : x) cin >> value;
    for (auto& value : y) cin >> value;
    long long product = m[0] * m[1] * m[2];
    for (int i = 0; i < 3; i++) inverse[i] = power(product / m[i], m[i] - 2, m[i]);
    auto term = [&](int i, long long offset) {
        long long residue = ((x[i] + offset) % m[i] + m[i]) % m[i];
        return residue * inverse[i] % m[i] * (product / m[i]);
    };
    long long best = product;
    bool zeroFits = true;
    for (int i = 0; i < 3; i++) zeroFits = zeroFits && min(x[i], m[i] - x[i]) <= y[i];
    if (zeroFits) best = 0;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        for (long long s = -y[j]; s <= y[j]; s++) {
            long long partial = term(i, -y[i]) + term(j, s);
            for (long long t = -y[k]; t <= y[k]; t++) best = min(best, (partial + term(k, t)) % product);
        }
    }
    cout << best << "\n";
}
