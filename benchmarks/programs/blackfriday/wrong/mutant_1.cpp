// Mechanical mutant of right/compare_all.cpp: one token differs, on line 19.
#include <iostream>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<int> rolls(n);
    for (int& roll : rolls) cin >> roll;
    int winner = -1;
    for (int i = 0; i < n; i++) {
        bool unique = true;
        for (int j = 0; j < n; j++) {
            if (j != i && rolls[j] == rolls[i]) unique = false;
        }
        if (unique && (winner < 0 || rolls[i] > rolls[winner])) winner = i;
    }
    if (winner < 1) {
        cout << "none\n";
    } else {
        cout << winner + 1 << "\n";
    }
}
