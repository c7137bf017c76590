// Tries the distances in order.
#include <iostream>
using namespace std;

int wavelength[3], measured[3], accuracy[3];

bool fits(int z, int i) {
    int ahead = (z + wavelength[i] - measured[i]) % wavelength[i];
    return ahead <= accuracy[i] || wavelength[i] - ahead <= accuracy[i];
}

int main() {
    for (int& value : wavelength) cin >> value;
    for (int& value : measured) cin >> value;
    for (int& value : accuracy) cin >> value;
    for (int z = 0; z < 50000000; z++) {
        if (!fits(z, 0) || !fits(z, 1) || !fits(z, 2)) continue;
        cout << z << '\n';
        return 0;
    }
    return 3;
}
