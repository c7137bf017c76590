// Even rows repeat the half-size triangle once and odd rows twice.
#include <iostream>
#include <map>
using namespace std;

map<long long, long long> memo;

long long oddEntries(long long rows) {
    if (rows <= 1) return rows;
    if (memo.count(rows)) return memo[rows];
    long long total = oddEntries((rows + 1) / 2) + 2 * oddEntries(rows / 2);
    memo[rows] = total;
    return total;
}

int main() {
    long long n;
    cin >> n;
    cout << oddEntries(n) << "\n";
}
