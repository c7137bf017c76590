// Mechanical mutant of right/heap_backwards.cpp: one token differs, on line 18.
#include <iostream>
#include <queue>
#include <vector>
using namespace std;

int main() {
    int n, closing;
    cin >> n >> closing;
    vector<vector<int>> leaving(closing);
    for (int i = 0; i < n; i++) {
        int cash, deadline;
        cin >> cash >> deadline;
        leaving[deadline].push_back(cash);
    }
    priority_queue<int> waiting;
    long long total = 0;
    for (int minute = closing - 2; minute >= 0; minute--) {
        for (int cash : leaving[minute]) waiting.push(cash);
        if (!waiting.empty()) {
            total += waiting.top();
            waiting.pop();
        }
    }
    cout << total << "\n";
}
