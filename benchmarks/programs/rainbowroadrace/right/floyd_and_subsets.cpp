// With all distances known, each step walks to a street and crosses it for one more colour.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

const int FAR = 1e9;

struct Street {
    int from, to, length, colour;
};

int main() {
    int n, m;
    cin >> n >> m;
    vector<vector<int>> dist(n, vector<int>(n, FAR));
    vector<Street> streets;
    for (int i = 0; i < n; i++) dist[i][i] = 0;
    for (int k = 0; k < m; k++) {
        int a, b, length;
        char letter;
        cin >> a >> b >> length >> letter;
        int colour = 1 << string("ROYGBIV").find(letter);
        streets.push_back({a - 1, b - 1, length, colour});
        streets.push_back({b - 1, a - 1, length, colour});
        dist[a - 1][b - 1] = dist[b - 1][a - 1] = length;
    }
    for (int via = 0; via < n; via++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) dist[i][j] = min(dist[i][j], dist[i][via] + dist[via][j]);
        }
    }
    vector<vector<int>> best(128, vector<int>(n, FAR));
    best[0][0] = 0;
    for (int colours = 0; colours < 128; colours++) {
        vector<int>& here = best[colours];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) here[j] = min(here[j], here[i] + dist[i][j]);
        }
        for (const Street& street : streets) {
            int& there = best[colours | street.colour][street.to];
            there = min(there, here[street.from] + street.length);
        }
    }
    cout << best[127][0] << "\n";
}
