// Mechanical mutant of right/blocks_by_position.cpp: one token differs, on line 20.
#include <algorithm>
#include <iostream>
#include <set>
#include <string>
#include <vector>
using namespace std;

int main() {
    int n;
    string dna;
    cin >> n >> dna;
    const set<string> parts = {"A", "T", "G", "AT", "AG", "TG", "ATG"};
    const int NEVER = 1e9;
    int length = dna.size();
    vector<vector<int>> cost(length + 1, vector<int>(length + 2, NEVER));
    cost[0][0] = 0;
    int best = NEVER;
    for (int i = 0; i <= length; i++) {
        for (int k = 0; k <= i; k++) best = min(best, cost[i][k] + 4 * max(0, n - k));
        for (int used = 1; used <= 3 && i + used <= length; used++) {
            int gain = parts.count(dna.substr(i, used));
            for (int k = 0; k <= i; k++) {
                cost[i + used][k + gain] = min(cost[i + used][k + gain], cost[i][k] + 3 - used);
            }
        }
    }
    cout << best << "\n";
}
