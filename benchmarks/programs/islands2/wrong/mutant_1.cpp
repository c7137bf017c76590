// Mechanical mutant of right/last_search_root.cpp: one token differs, on line 46.
#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

using Islands = bitset<5000>;
using Graph = vector<Islands>;
int n;

void flood(const Graph& graph, int u, Islands& seen) {
    seen[u] = true;
    Islands fresh = graph[u] & ~seen;
    if (fresh.none()) return;
    seen |= fresh;
    for (int v = 0; v < n; v++) {
        if (fresh[v]) flood(graph, v, seen);
    }
}

Islands reachable(const Graph& graph, int u) {
    Islands seen;
    flood(graph, u, seen);
    return seen;
}

// Searches from `first`, then from each island not yet seen; returns the last island searched from.
int lastRoot(const Graph& graph, int first) {
    Islands seen = reachable(graph, first);
    int root = first;
    for (int u = 0; u < n; u++) {
        if (seen[u]) continue;
        root = u;
        flood(graph, u, seen);
    }
    return root;
}

int main() {
    int m;
    long long k;
    cin >> n >> m >> k;
    vector<int> x(n), y(n), r(n);
    for (int i = 0; i < n; i++) cin >> x[i] >> y[i] >> r[i];
    auto squaredTo = [&](int i, long long px, long long py) {
        return (px - x[i]) * (px - x[i]) + (py - y[i]) * (py - y[i]);
    };
    Graph ahead(n), behind(n);
    while (m--) {
        long long px, py, height;
        cin >> px >> py >> height;
        int home = 0;
        while (home + 1 < n && squaredTo(home, px, py) >= r[home] * r[home]) home++;
        for (int i = 0; i < n; i++) {
            long long range = r[i] + k * height;
            if (!ahead[home][i] && squaredTo(i, px, py) <= range * range) ahead[home][i] = true;
        }
    }
    for (int u = 0; u < n; u++) {
        for (int v = 0; v < n; v++) behind[u][v] = ahead[v][u];
    }
    int source = lastRoot(ahead, 0);
    int sink = lastRoot(behind, source);
    Islands fromSource = reachable(ahead, source), toSource = reachable(behind, source);
    Islands fromSink = reachable(ahead, sink), toSink = reachable(behind, sink);
    auto all = [](const Islands& islands) { return static_cast<int>(islands.count()) == n; };
    if (all(fromSource & toSource)) {
        puts("0");
        return 0;
    }
    if (!all(fromSource | fromSink) || !all(toSource | toSink)) {
        puts("impossible");
        return 0;
    }
    double best = 1e18;
    for (int u = 0; u < n; u++) {
        for (int v = 0; v < n; v++) {
            if (toSource[u] && fromSink[v]) best = min(best, sqrt(squaredTo(u, x[v], y[v])) - r[u] - r[v] + 200);
        }
    }
    printf("%.9f\n", best);
}
