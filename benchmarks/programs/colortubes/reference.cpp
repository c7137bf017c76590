// Empties one tube, then gathers one colour at a time. That involves only the empty tube and the colour's own
// tubes, and other colours need not be told apart, so a cached breadth-first search finds the moves.
#include <algorithm>
#include <iostream>
#include <map>
#include <queue>
#include <string>
#include <utility>
#include <vector>
using namespace std;
using Moves = vector<pair<int, int>>;
using Pattern = vector<string>;  // 'x' is the colour being gathered, '.' any other

// Moves that leave one tube with the whole colour and one tube empty.
Moves gather(const Pattern& start) {
    map<Pattern, Moves> route{{start, {}}};
    queue<Pattern> open;
    for (open.push(start);; open.pop()) {
        const Pattern now = open.front();
        if (count(now.begin(), now.end(), "xxx") && count(now.begin(), now.end(), "")) return route[now];
        for (size_t from = 0; from < now.size(); from++)
            for (size_t to = 0; to < now.size(); to++) {
                if (from == to || now[from].empty() || now[to].size() == 3) continue;
                Pattern next = now;
                next[to].push_back(next[from].back());
                next[from].pop_back();
                auto [entry, fresh] = route.try_emplace(next, route[now]);
                if (!fresh) continue;
                entry->second.emplace_back(from, to);
                open.push(next);
            }
    }
}

int main() {
    int n;
    cin >> n;
    vector<vector<int>> tubes(n + 1);
    for (auto& tube : tubes)
        for (int level = 0, ball; level < 3 && cin >> ball; level++)
            if (ball) tube.push_back(ball);
    Moves moves;
    auto shift = [&](int from, int to) {
        tubes[to].push_back(tubes[from].back());
        tubes[from].pop_back();
        moves.emplace_back(from + 1, to + 1);
    };
    for (int i = 1; i <= n; i++)
        while (tubes[i].size() < 3) shift(0, i);
    map<Pattern, Moves> plans;
    for (int colour = 1; colour <= n; colour++) {
        multimap<string, int> byShape;  // sorted, so that few different patterns arise
        for (int i = 0; i <= n; i++) {
            if (!tubes[i].empty() && !count(tubes[i].begin(), tubes[i].end(), colour)) continue;
            string shape;
            for (int ball : tubes[i]) shape += ball == colour ? 'x' : '.';
            byShape.emplace(shape, i);
        }
        Pattern pattern;
        vector<int> involved;
        for (const auto& [shape, tube] : byShape) {
            pattern.push_back(shape);
            involved.push_back(tube);
        }
        if (!plans.count(pattern)) plans[pattern] = gather(pattern);
        for (auto [from, to] : plans[pattern]) shift(involved[from], involved[to]);
    }
    cout << moves.size() << '\n';
    for (auto [from, to] : moves) cout << from << ' ' << to << '\n';
}
