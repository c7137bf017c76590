// Friend groups are cliques of at most 22; always pairing the lowest student left reaches few subsets.
#include <algorithm>
#include <iostream>
#include <unordered_map>
#include <vector>
using namespace std;

const long long NEVER = 1e12;
vector<vector<int>> cost;
vector<int> group;
unordered_map<int, long long> memo;

long long cheapest(int left) {
    if (left == 0) return 0;
    auto found = memo.find(left);
    if (found != memo.end()) return found->second;
    int first = __builtin_ctz(left);
    long long best = NEVER;
    for (size_t other = first + 1; other < group.size(); other++) {
        if (!(left >> other & 1)) continue;
        best = min(best, cost[group[first]][group[other]] + cheapest(left ^ (1 << first) ^ (1 << other)));
    }
    return memo[left] = best;
}

int main() {
    int n, m;
    cin >> n >> m;
    cost.assign(n, vector<int>(n, -1));
    for (int k = 0; k < m; k++) {
        int p, q, c;
        cin >> p >> q >> c;
        cost[p - 1][q - 1] = cost[q - 1][p - 1] = c;
    }
    vector<bool> seen(n, false);
    long long total = 0;
    for (int i = 0; i < n; i++) {
        if (seen[i]) continue;
        group = {i};
        for (int j = i + 1; j < n; j++) {
            if (cost[i][j] >= 0) {
                group.push_back(j);
                seen[j] = true;
            }
        }
        if (group.size() % 2 == 1) {
            cout << "impossible\n";
            return 0;
        }
        memo.clear();
        total += cheapest((1 << group.size()) - 1);
    }
    cout << total << "\n";
}
