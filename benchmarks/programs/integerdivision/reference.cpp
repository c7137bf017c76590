// Each number pairs with the earlier ones of the same quotient.
#include <iostream>
#include <map>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, divisor;
    cin >> n >> divisor;
    map<int, int> seen;
    long long pairs = 0;
    for (int value; n-- && cin >> value;) pairs += seen[value / divisor]++;
    cout << pairs << '\n';
}
