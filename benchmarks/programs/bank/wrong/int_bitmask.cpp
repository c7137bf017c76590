// Marks up to 47 taken minutes in a 32-bit mask.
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
    int taken = 0;
    int total = 0;
    for (auto [cash, deadline] : people) {
        for (int minute = deadline; minute >= 0; minute--) {
            if (!(taken & (1 << minute))) {
                taken |= 1 << minute;
                total += cash;
                break;
            }
        }
    }
    cout << total << "\n";
}
