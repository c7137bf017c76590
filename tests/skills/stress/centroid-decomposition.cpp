#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 70; ++n) {
        Adjacency tree = random_tree(n);
        auto centres = centroid_ancestors(tree);
        for (int v = 0; v < n; ++v) CHECK(centres[v].back().vertex == v && 1 << (centres[v].size() - 1) <= n);
        for (auto [u, v] : random_edges(n, 30)) {
            int through_last = -1;
            for (Centre a : centres[u])
                for (Centre b : centres[v])
                    if (a.vertex == b.vertex) through_last = a.distance + b.distance;
            CHECK(through_last + 1 == int(naive_path(tree, u, v).size()));
        }
    }
}
