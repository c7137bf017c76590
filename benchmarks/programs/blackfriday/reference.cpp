// Groups the players by their roll and takes the highest group of one.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<vector<int>> players(7);
    for (int i = 1; i <= n; i++) {
        int roll;
        cin >> roll;
        players[roll].push_back(i);
    }
    for (int roll = 6; roll >= 1; roll--) {
        if (players[roll].size() != 1) continue;
        cout << players[roll][0] << '\n';
        return 0;
    }
    cout << "none\n";
}
