// Keeps the amounts in a set, which merges equal ones.
#include <iostream>
#include <set>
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
    set<int> waiting;
    long long total = 0;
    for (int minute = closing - 1; minute >= 0; minute--) {
        for (int cash : leaving[minute]) waiting.insert(cash);
        if (!waiting.empty()) {
            total += *waiting.rbegin();
            waiting.erase(*waiting.rbegin());
        }
    }
    cout << total << "\n";
}
