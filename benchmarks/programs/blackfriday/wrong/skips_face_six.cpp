// Counts down from 5, as if the faces were numbered from 0.
#include <iostream>
using namespace std;

int main() {
    int n;
    cin >> n;
    int count[7] = {}, owner[7] = {};
    for (int i = 1; i <= n; i++) {
        int face;
        cin >> face;
        count[face]++;
        owner[face] = i;
    }
    for (int face = 5; face >= 0; face--) {
        if (count[face] == 1) {
            cout << owner[face] << "\n";
            return 0;
        }
    }
    cout << "none\n";
}
