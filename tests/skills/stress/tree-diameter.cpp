#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        int n = pick(1, 12);
        Adjacency tree = random_tree(n);
        Numbers half = random_numbers(n, 0, round % 2 ? 1 : 1e15);
        Diameter::Tree weighted(n);
        std::vector<Arc> arcs;
        for (int u = 0; u < n; ++u)
            for (int v : tree[u]) arcs.push_back({u, v, half[u] + half[v]});
        for (auto [u, v, weight] : arcs) weighted[u].emplace_back(v, weight);
        Diameter found(weighted);
        for (int v = 0; v < n; ++v) {
            long long farthest = 0;
            for (long long d : naive_walks(n, arcs, v, n, -1)) farthest = d > farthest ? d : farthest;
            CHECK(found.eccentricity[v] == farthest && farthest <= found.length);
        }
        CHECK(found.path == naive_path(tree, found.path[0], found.path.back()));
        CHECK(naive_walks(n, arcs, found.path[0], n, -1)[found.path.back()] == found.length);
    }
}
