// Handles the last stretch inside the loop, which never runs without watch houses.
#include <iostream>
using namespace std;

long long walks(long long houses) { return houses * (houses + 1) / 2; }

int main() {
    ios::sync_with_stdio(false);
    int n, k;
    cin >> n >> k;
    long long safe = walks(n);
    int previous = 0;
    for (int i = 0; i < k; i++) {
        int house;
        cin >> house;
        safe -= walks(house - previous - 1);
        previous = house;
        if (i == k - 1) safe -= walks(n - house);
    }
    cout << safe << "\n";
}
