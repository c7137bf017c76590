// Cuts a prefix of the string into blocks of one to three letters, each padded to three.
// Methionines that are still missing cost three letters each.
#include <algorithm>
#include <iostream>
#include <set>
#include <string>
#include <vector>
using namespace std;

int main() {
    int wanted;
    string dna;
    cin >> wanted >> dna;
    const set<string> completable{"A", "T", "G", "AT", "AG", "TG", "ATG"};
    int length = dna.size(), best = 3 * wanted;
    vector<vector<int>> inserted(length + 1, vector<int>(length + 2, 1000000000));  // by letters used and ATG blocks
    inserted[0][0] = 0;
    for (int used = 0; used <= length; used++) {
        for (int made = 0; made <= used; made++) best = min(best, inserted[used][made] + 3 * max(0, wanted - made));
        for (int taken = 1; taken <= 3 && used + taken <= length; taken++) {
            int gained = completable.count(dna.substr(used, taken));
            for (int made = 0; made <= used; made++) {
                int& next = inserted[used + taken][made + gained];
                next = min(next, inserted[used][made] + 3 - taken);
            }
        }
    }
    cout << best << '\n';
}
