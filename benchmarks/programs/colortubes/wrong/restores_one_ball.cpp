// Puts back only one of the balls that it dug out.
#include <iostream>
#include <utility>
#include <vector>
using namespace std;

int n;
vector<vector<int>> tubes;
vector<pair<int, int>> moves;

void moveBall(int from, int to) {
    tubes[to].push_back(tubes[from].back());
    tubes[from].pop_back();
    moves.push_back({from + 1, to + 1});
}

// Trades the top ball of `target` for a ball of its bottom colour from a later tube.
void fetch(int target) {
    for (int source = target + 1; source < n; source++) {
        for (int depth = 0; depth < 3; depth++) {
            if (tubes[source][2 - depth] != tubes[target][0]) continue;
            for (int k = 0; k <= depth; k++) moveBall(source, n);
            moveBall(target, source);
            moveBall(n, target);
            if (depth > 0) moveBall(n, source);
            return;
        }
    }
}

void swapTopTwo(int target) {
    int helper = target + 1;
    moveBall(helper, n);
    moveBall(target, helper);
    moveBall(target, n);
    moveBall(helper, target);
    moveBall(n, target);
    moveBall(n, helper);
}

int main() {
    cin >> n;
    tubes.resize(n + 1);
    for (auto& tube : tubes) {
        for (int level = 0; level < 3; level++) {
            int colour;
            cin >> colour;
            if (colour != 0) tube.push_back(colour);
        }
    }
    for (int i = 0; i < n; i++) {
        while (tubes[i].size() < 3) moveBall(n, i);
    }
    for (int i = 0; i + 1 < n; i++) {
        int colour = tubes[i][0];
        if (tubes[i][1] != colour) {
            if (tubes[i][2] != colour) fetch(i);
            swapTopTwo(i);
        }
        if (tubes[i][2] != colour) fetch(i);
    }
    cout << moves.size() << "\n";
    for (auto [from, to] : moves) cout << from << " " << to << "\n";
}
