#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 60; ++n) {
        Adjacency tree = random_tree(n);
        int root = pick(0, n - 1);
        HeavyLight chains(tree, root);
        for (int v = 0; v < n; ++v)
            CHECK(chains.top[v] != v || v == root || 2 * chains.size[v] < chains.size[chains.parent[v]]);
        for (auto [u, v] : random_edges(n, 15)) {
            bool whole = pick(0, 1);
            std::vector<int> up, down, expected;
            int lca = chains.for_path(u, v, whole, [&](int l, int r, bool upward) {
                while (r > l) (upward ? up : down).push_back(--r);
            });
            up.insert(up.end(), down.rbegin(), down.rend());
            for (int x : naive_path(tree, u, v))
                if (whole || x != lca) expected.push_back(chains.position[x]);
            CHECK(up == expected && lca == naive_lca(tree, root, u, v));
        }
    }
}
