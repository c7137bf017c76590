#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 400; ++round) {
        int n = pick(1, 9), a = pick(0, n - 1), b = pick(0, n - 1);
        Pairs edges = random_edges(n, pick(0, 16));
        std::vector<Arc> arcs{{a, b, 0}};  // a free step makes b a second source
        for (auto [u, v] : edges) arcs.push_back({u, v, 1});
        Numbers expected = naive_walks(n, arcs, a, n, -1);
        Adjacency graph = directed(n, edges);
        BreadthFirst search(graph, {a, b});
        for (int v = 0; v < n; ++v) {
            auto path = search.path_to(v);
            CHECK(search.distance[v] == expected[v] && int(path.size()) == expected[v] + 1);
            CHECK(path.empty() || ((path[0] == a || path[0] == b) && path.back() == v));
            for (unsigned i = 1; i < path.size(); ++i) CHECK(has_edge(graph, path[i - 1], path[i]));
        }
    }
}
