// Runs the function on every number of the interval.
#include <iostream>
using namespace std;

int main() {
    long long low, high, steps = 0;
    cin >> low >> high;
    if (high - low > 1000000) return 3;
    for (long long start = low; start <= high; start++)
        for (long long x = start; x != 1; steps++) x = x % 2 == 0 ? x / 2 : x + 1;
    cout << steps % 1000000007 << '\n';
}
