// Takes people by falling cash and gives each the latest free minute.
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
