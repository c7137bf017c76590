// Recurses twice without remembering results, which is too slow.
#include <iostream>
using namespace std;

long long oddEntries(long long rows) {
    if (rows <= 1) return rows;
    return oddEntries((rows + 1) / 2) + 2 * oddEntries(rows / 2);
}

int main() {
    long long n;
    cin >> n;
    cout << oddEntries(n) << "\n";
}
