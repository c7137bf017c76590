// most[i][c]: the most ATG blocks in the first i letters with c insertions, ending on a block boundary.
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

bool growsIntoAtg(const string& piece) {
    size_t matched = 0;
    for (char letter : string("ATG")) {
        if (matched < piece.size() && piece[matched] == letter) matched++;
    }
    return matched == piece.size();
}

int main() {
    int n;
    string dna;
    cin >> n >> dna;
    int length = dna.size();
    vector<vector<int>> most(length + 1, vector<int>(2 * length + 1, -1));
    most[0][0] = 0;
    int best = 3 * n;
    for (int end = 1; end <= length; end++) {
        for (int used = 1; used <= min(3, end); used++) {
            int gain = growsIntoAtg(dna.substr(end - used, used));
            for (int spent = 3 - used; spent <= 2 * end; spent++) {
                int before = most[end - used][spent - (3 - used)];
                if (before < 0) continue;
                most[end][spent] = max(most[end][spent], before + gain);
                best = min(best, spent + 3 * max(0, n - most[end][spent]));
            }
        }
    }
    cout << best << "\n";
}
