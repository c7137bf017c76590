// Gathers one colour at a time by a breadth-first search over its tubes and the empty one.
#include <algorithm>
#include <iostream>
#include <map>
#include <queue>
#include <string>
#include <utility>
#include <vector>
using namespace std;

// One string for each tube: 'c' is the colour being gathered, 'x' any other.
using Shape = vector<string>;
using Moves = vector<pair<int, int>>;

Moves search(const Shape& start) {
    map<Shape, Moves> route = {{start, {}}};
    queue<Shape> pending;
    pending.push(start);
    while (true) {
        Shape shape = pending.front();
        pending.pop();
        if (count(shape.begin(), shape.end(), "ccc") && count(shape.begin(), shape.end(), "")) return route[shape];
        for (size_t from = 0; from < shape.size(); from++) {
            for (size_t to = 0; to < shape.size(); to++) {
                if (from == to || shape[from].empty() || shape[to].size() == 3) continue;
                Shape next = shape;
                next[to].push_back(next[from].back());
                next[from].pop_back();
                if (route.count(next)) continue;
                Moves longer = route[shape];
                longer.emplace_back(from, to);
                route[next] = longer;
                pending.push(next);
            }
        }
    }
}

int main() {
    int n;
    cin >> n;
    vector<vector<int>> tubes(n + 1);
    for (auto& tube : tubes) {
        for (int level = 0; level < 3; level++) {
            int colour;
            cin >> colour;
            if (colour != 0) tube.push_back(colour);
        }
    }
    Moves moves;
    auto moveBall = [&](int from, int to) {
        tubes[to].push_back(tubes[from].back());
        tubes[from].pop_back();
        moves.push_back({from + 1, to + 1});
    };
    for (int i = 1; i <= n; i++) {
        while (tubes[i].size() < 3) moveBall(0, i);
    }
    map<Shape, Moves> plans;
    for (int colour = 1; colour <= n; colour++) {
        vector<pair<string, int>> involved;
        for (int i = 0; i <= n; i++) {
            string pattern;
            for (int ball : tubes[i]) pattern += ball == colour ? 'c' : 'x';
            if (pattern != "xxx") involved.push_back({pattern, i});
        }
        sort(involved.begin(), involved.end());
        Shape shape;
        for (const auto& entry : involved) shape.push_back(entry.first);
        if (!plans.count(shape)) plans[shape] = search(shape);
        for (auto [from, to] : plans[shape]) moveBall(involved[from].second, involved[to].second);
    }
    cout << moves.size() << "\n";
    for (auto [from, to] : moves) cout << from << " " << to << "\n";
}
