// Swaps at random while clashes do not grow, and calls the input impossible when its steps run out.
#include <iostream>
#include <numeric>
#include <random>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<int> a(n), p(n), uses(n, 0);
    for (int& value : a) cin >> value;
    iota(p.begin(), p.end(), 1);
    auto partner = [&](int i) { return (a[i] - p[i] + n) % n; };
    int distinct = 0;
    auto add = [&](int i) { distinct += uses[partner(i)]++ == 0; };
    auto drop = [&](int i) { distinct -= --uses[partner(i)] == 0; };
    auto exchange = [&](int i, int j) {
        drop(i);
        drop(j);
        swap(p[i], p[j]);
        add(i);
        add(j);
    };
    for (int i = 0; i < n; i++) add(i);
    mt19937 random(1);
    for (int step = 0; step < 5000000 && distinct < n; step++) {
        int i = random() % n, j = random() % n, before = distinct;
        if (i == j) continue;
        exchange(i, j);
        if (distinct < before) exchange(i, j);
    }
    if (distinct < n) {
        cout << "impossible\n";
        return 0;
    }
    for (int value : p) cout << value << " ";
    cout << "\n";
    for (int i = 0; i < n; i++) cout << (partner(i) == 0 ? n : partner(i)) << " ";
    cout << "\n";
}
