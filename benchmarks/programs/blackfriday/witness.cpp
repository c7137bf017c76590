// Compares every player with every other.
#include <algorithm>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n, winner = -1;
    cin >> n;
    vector<int> rolls(n);
    for (int& roll : rolls) cin >> roll;
    for (int i = 0; i < n; i++)
        if (count(rolls.begin(), rolls.end(), rolls[i]) == 1 && (winner < 0 || rolls[i] > rolls[winner])) winner = i;
    if (winner < 0) cout << "none\n";
    else cout << winner + 1 << '\n';
}
