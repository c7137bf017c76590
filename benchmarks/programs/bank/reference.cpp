// Going back from closing time, each minute serves the richest person who is still there.
#include <iostream>
#include <queue>
#include <vector>
using namespace std;

int main() {
    int people, minutes;
    cin >> people >> minutes;
    vector<vector<int>> leaving(minutes);
    for (int i = 0; i < people; i++) {
        int cash, deadline;
        cin >> cash >> deadline;
        leaving[deadline].push_back(cash);
    }
    priority_queue<int> present;
    long long total = 0;
    for (int minute = minutes - 1; minute >= 0; minute--) {
        for (int cash : leaving[minute]) present.push(cash);
        if (present.empty()) continue;
        total += present.top();
        present.pop();
    }
    cout << total << '\n';
}
