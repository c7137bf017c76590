// Writes the new string letter by letter: copying the next letter is free, inserting any letter costs one.
#include <deque>
#include <iostream>
#include <set>
#include <string>
#include <tuple>
using namespace std;

struct State {
    size_t copied;
    int methionines, cost;
    string block;
};

State append(State state, char letter, bool inserted) {
    state.copied += !inserted;
    state.cost += inserted;
    state.block += letter;
    state.methionines += state.block == "ATG";
    if (state.block.size() == 3) state.block.clear();
    return state;
}

int main() {
    int n;
    string dna;
    cin >> n >> dna;
    if (n * (dna.size() + 1) > 10000) return 3;
    set<tuple<size_t, int, string>> done;
    deque<State> open{{0, 0, 0, ""}};
    while (open.front().methionines < n) {
        State now = open.front();
        open.pop_front();
        if (!done.emplace(now.copied, now.methionines, now.block).second) continue;
        if (now.copied < dna.size()) open.push_front(append(now, dna[now.copied], false));
        for (char letter : {'A', 'T', 'G', 'C'}) open.push_back(append(now, letter, true));
    }
    cout << open.front().cost << '\n';
}
