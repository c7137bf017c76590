// Lists every way to pair up the whole class.
#include <cstdlib>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int n;
vector<pair<int, int>> friends[201];
bool paired[201];
long long least = -1, work = 0;

void pairUp(int student, long long grams) {
    if (++work > 20000000) exit(3);
    if (student > n) {
        if (least < 0 || grams < least) least = grams;
        return;
    }
    if (paired[student]) return pairUp(student + 1, grams);
    for (auto [partner, emitted] : friends[student]) {
        if (partner < student || paired[partner]) continue;
        paired[partner] = true;
        pairUp(student + 1, grams + emitted);
        paired[partner] = false;
    }
}

int main() {
    int m;
    cin >> n >> m;
    for (int p, q, c; m-- && cin >> p >> q >> c;) {
        friends[p].emplace_back(q, c);
        friends[q].emplace_back(p, c);
    }
    pairUp(1, 0);
    if (least < 0) cout << "impossible\n";
    else cout << least << '\n';
}
