// Breadth-first search over whole positions; two that differ only in the order of the tubes count as one.
#include <algorithm>
#include <array>
#include <iostream>
#include <set>
#include <vector>
using namespace std;
using Tubes = array<int, 5>;  // a tube is a decimal number whose last digit is the top ball

struct Step {
    Tubes tubes;
    int previous, from, to, depth;
};
vector<Step> steps;

void printPath(int at) {
    if (at == 0) return;
    printPath(steps[at].previous);
    cout << steps[at].from + 1 << ' ' << steps[at].to + 1 << '\n';
}

int main() {
    int n;
    cin >> n;
    if (n > 4) return 3;
    Tubes start{};
    for (int i = 0; i < 3 * (n + 1); i++) {
        int ball;
        cin >> ball;
        if (ball) start[i / 3] = start[i / 3] * 10 + ball;
    }
    set<Tubes> seen;
    steps.push_back({start, 0, 0, 0, 0});
    for (int at = 0; at < int(steps.size()); at++) {
        const Step now = steps[at];
        if (all_of(now.tubes.begin(), now.tubes.end(), [](int tube) { return tube % 111 == 0; })) {
            cout << now.depth << '\n';
            printPath(at);
            return 0;
        }
        for (int from = 0; from <= n; from++)
            for (int to = 0; to <= n; to++) {
                if (from == to || now.tubes[from] == 0 || now.tubes[to] >= 100) continue;
                Tubes next = now.tubes;
                next[to] = next[to] * 10 + next[from] % 10;
                next[from] /= 10;
                Tubes sorted = next;
                sort(sorted.begin(), sorted.end());
                if (seen.insert(sorted).second) steps.push_back({next, at, from, to, now.depth + 1});
            }
    }
    return 3;
}
