// Friends form cliques of at most 22, each matched on its own by a memoised search over subsets.
#include <algorithm>
#include <iostream>
#include <unordered_map>
#include <vector>
using namespace std;

vector<vector<int>> cost;
vector<int> clique;
unordered_map<int, int> known;

int cheapest(int unpaired) {
    if (unpaired == 0) return 0;
    if (auto found = known.find(unpaired); found != known.end()) return found->second;
    int first = __builtin_ctz(unpaired), best = 1000000000;
    for (int other = first + 1; other < int(clique.size()); other++)
        if (unpaired >> other & 1)
            best = min(best, cost[clique[first]][clique[other]] + cheapest(unpaired ^ (1 << first) ^ (1 << other)));
    return known[unpaired] = best;
}

int main() {
    int n, m, total = 0;
    cin >> n >> m;
    cost.assign(n, vector<int>(n, -1));
    while (m--) {
        int p, q, grams;
        cin >> p >> q >> grams;
        cost[p - 1][q - 1] = cost[q - 1][p - 1] = grams;
    }
    for (int student = 0; student < n; student++) {
        clique.clear();
        for (int other = 0; other < n; other++)
            if (other == student || cost[student][other] >= 0) clique.push_back(other);
        if (clique[0] != student) continue;
        if (clique.size() % 2) {
            cout << "impossible\n";
            return 0;
        }
        known.clear();
        total += cheapest((1 << clique.size()) - 1);
    }
    cout << total << '\n';
}
