// Counts each safe walk at its first watch house.
#include <iostream>
using namespace std;

int main() {
    long long houses, watches, previous = 0, safe = 0;
    cin >> houses >> watches;
    for (long long house; watches-- && cin >> house; previous = house)
        safe += (house - previous) * (houses - house + 1);
    cout << safe << '\n';
}
