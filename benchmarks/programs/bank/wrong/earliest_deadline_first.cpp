// Serves by deadline, richest first, and never drops someone for a richer person.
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
    sort(people.begin(), people.end(), [](auto a, auto b) {
        return a.second != b.second ? a.second < b.second : a.first > b.first;
    });
    vector<bool> taken(closing, false);
    int total = 0;
    for (auto [cash, deadline] : people) {
        for (int minute = deadline; minute >= 0; minute--) {
            if (!taken[minute]) {
                taken[minute] = true;
                total += cash;
                break;
            }
        }
    }
    cout << total << "\n";
}
