// Seats the sums one by one on the first permutation's values; a clash evicts the holder, who takes a spare addend.
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int main() {
    int n;
    cin >> n;
    vector<int> a(n);
    int remainder = 0;
    for (int& value : a) {
        cin >> value;
        remainder = (remainder + value) % n;
    }
    if (remainder != 0) {
        cout << "impossible\n";
        return 0;
    }
    // The last position is never seated: it takes the two values that are left over.
    int last = n - 1;
    vector<int> holder(n), second(n), sum(n);
    for (int i = 0; i < n; i++) {
        holder[i] = second[i] = i;
        sum[i] = 2 * i % n;
    }
    for (int i = 0; i < last; i++) {
        int vacant = (sum[i] - second[i] + n) % n;
        sum[i] = a[i] % n;
        int homeless = i;
        while (homeless != last) {
            int seat = (sum[homeless] - second[homeless] + n) % n;
            if (seat == vacant) break;
            swap(homeless, holder[seat]);
            swap(second[homeless], second[last]);
        }
        holder[vacant] = homeless;
    }
    vector<int> first(n);
    for (int seat = 0; seat < n; seat++) first[holder[seat]] = seat;
    for (const vector<int>& row : {first, second}) {
        for (int i = 0; i < n; i++) cout << (row[i] + n - 1) % n + 1 << (i == last ? "\n" : " ");
    }
}
