// Sizes the table for groups of 20, but 22 are possible.
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>
using namespace std;

const int NEVER = 1e9;
int cost[201][201];
int best[1 << 20];

int pairUp(const vector<int>& members) {
    int size = members.size(), everyone = (1 << size) - 1;
    fill(best, best + everyone + 1, NEVER);
    best[0] = 0;
    for (int done = 0; done < everyone; done++) {
        if (best[done] == NEVER) continue;
        int a = __builtin_ctz(~done);
        for (int b = a + 1; b < size; b++) {
            if (done >> b & 1) continue;
            int next = done | 1 << a | 1 << b;
            best[next] = min(best[next], best[done] + cost[members[a]][members[b]]);
        }
    }
    return best[everyone];
}

int main() {
    int n, m;
    cin >> n >> m;
    vector<int> leader(n + 1);
    iota(leader.begin(), leader.end(), 0);
    for (int k = 0; k < m; k++) {
        int p, q, c;
        cin >> p >> q >> c;
        cost[p][q] = cost[q][p] = c;
        leader[p] = min(leader[p], q);
        leader[q] = min(leader[q], p);
    }
    vector<vector<int>> groups(n + 1);
    for (int i = 1; i <= n; i++) groups[leader[i]].push_back(i);
    int total = 0;
    for (const auto& members : groups) {
        if (members.size() % 2 != 0) {
            cout << "impossible\n";
            return 0;
        }
        total += pairUp(members);
    }
    cout << total << "\n";
}
