// Ignores the stretch before the first watch house.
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
        if (i > 0) safe -= walks(house - previous - 1);
        previous = house;
    }
    safe -= walks(n - previous);
    cout << safe << "\n";
}
