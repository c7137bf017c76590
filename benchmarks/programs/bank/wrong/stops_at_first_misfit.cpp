// Stops at the first person who cannot be served.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n, closing;
    cin >> n >> closing;
    vector<pair<int, int>> people(n);
    for (auto& [cash, deadline] : people) cin >> cash >> deadline;
    sort(people.rbegin(), people.rend());
    vector<bool> taken(closing, false);
    int total = 0;
    for (auto [cash, deadline] : people) {
        int minute = deadline;
        while (minute >= 0 && taken[minute]) minute--;
        if (minute < 0) break;
        taken[minute] = true;
        total += cash;
    }
    cout << total << "\n";
}
