// Has room for 1000 people instead of 10 000.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

pair<int, int> people[1005];

int main() {
    int n, closing;
    cin >> n >> closing;
    for (int i = 0; i < n; i++) cin >> people[i].first >> people[i].second;
    sort(people, people + n);
    vector<bool> taken(closing, false);
    int total = 0;
    for (int i = n - 1; i >= 0; i--) {
        auto [cash, deadline] = people[i];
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
