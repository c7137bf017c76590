// Tries every order of the colours, walking by shortest paths between one street of each.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

struct Street {
    int a, b, length;
    char colour;
};
const int FAR = 500000000;
int n, apart[41][41];
vector<Street> streets;

// `cost` is the least distance walked to stand at each location with every colour but those `missing`.
int finish(const vector<int>& cost, const string& missing) {
    if (missing.empty()) return cost[1];
    int best = FAR;
    for (size_t i = 0; i < missing.size(); i++) {
        vector<int> next(n + 1, FAR);
        for (auto [a, b, length, colour] : streets)
            for (int to = 1; to <= n && colour == missing[i]; to++)
                next[to] = min({next[to], cost[a] + length + apart[b][to], cost[b] + length + apart[a][to]});
        best = min(best, finish(next, string(missing).erase(i, 1)));
    }
    return best;
}

int main() {
    int m;
    cin >> n >> m;
    if (n > 40) return 3;
    for (int a = 1; a <= n; a++)
        for (int b = 1; b <= n; b++) apart[a][b] = a == b ? 0 : FAR;
    streets.resize(m);
    for (auto& [a, b, length, colour] : streets) {
        cin >> a >> b >> length >> colour;
        apart[a][b] = apart[b][a] = length;
    }
    for (int via = 1; via <= n; via++)
        for (int a = 1; a <= n; a++)
            for (int b = 1; b <= n; b++) apart[a][b] = min(apart[a][b], apart[a][via] + apart[via][b]);
    cout << finish(vector<int>(apart[1], apart[1] + n + 1), "ROYGBIV") << '\n';
}
