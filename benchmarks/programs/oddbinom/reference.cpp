// The first 2^k rows hold 3^k odd entries, and the rows after them are two copies of the top of the triangle.
#include <iostream>
using namespace std;

long long oddEntries(long long rows) {
    if (rows == 0) return 0;
    long long block = 1, entries = 1;
    for (; 2 * block <= rows; block *= 2) entries *= 3;
    return entries + 2 * oddEntries(rows - block);
}

int main() {
    long long rows;
    cin >> rows;
    cout << oddEntries(rows) << '\n';
}
