#include "template.h"
#include "stress.h"
#include "samples.h"

// A matching and a vertex cover of equal size prove each other optimal.
int main() {
    for (int round = 0; round < 600; ++round) {
        int n = pick(0, 12), m = pick(1, 12), matched = 0, cover = 0;
        Adjacency graph(n);
        for (auto& options : graph)
            for (int v : random_numbers(pick(0, 3), 0, m - 1)) options.push_back(v);
        BipartiteMatching found(graph, m);
        for (int u = 0; u < n; ++u) {
            if (int v = found.right_of[u]; v >= 0) ++matched, CHECK(has_edge(graph, u, v) && found.left_of[v] == u);
            for (int v : graph[u]) CHECK(found.covers_left(u) || found.covers_right(v));
            cover += found.covers_left(u);
        }
        for (int v = 0; v < m; ++v) cover += found.covers_right(v);
        CHECK(matched == found.size && cover == matched);
    }
}
