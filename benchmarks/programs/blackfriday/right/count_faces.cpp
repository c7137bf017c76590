// Counts each face and remembers who rolled it.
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
    for (int face = 6; face >= 1; face--) {
        if (count[face] == 1) {
            cout << owner[face] << "\n";
            return 0;
        }
    }
    cout << "none\n";
}
