#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 60; ++n) {
        Adjacency tree = random_tree(n);
        int root = pick(0, n - 1);
        Ancestors ancestors(tree, root);
        for (auto [u, v] : random_edges(n, 20)) {
            CHECK(ancestors.lca(u, v) == naive_lca(tree, root, u, v));
            CHECK(ancestors.distance(u, v) + 1 == int(naive_path(tree, u, v).size()));
            int depth = 0;
            for (int above : naive_path(tree, root, u)) CHECK(ancestors.at_depth(u, depth++) == above);
        }
    }
}
