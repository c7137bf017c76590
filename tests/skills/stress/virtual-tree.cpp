#include "template.h"
#include "stress.h"
#include "samples.h"

void number(const Adjacency& tree, int u, std::vector<int>& enter, int& clock) {
    enter[u] = ++clock;
    for (int v : tree[u])
        if (!enter[v]) number(tree, v, enter, clock);
}

int main() {
    for (int round = 0; round < 150; ++round) {
        int n = pick(1, 20), clock = 0;
        Adjacency tree = random_tree(n);
        std::vector<int> enter(n), marked, expected(n), found(n);
        number(tree, 0, enter, clock);
        for (int v : random_numbers(pick(0, 6), 0, n - 1)) marked.push_back(v);
        auto lca = [&](int u, int v) { return naive_lca(tree, 0, u, v); };
        for (int u : marked)
            for (int v : marked) expected[lca(u, v)] = 1;
        auto nodes = virtual_tree(marked, enter, lca);
        for (auto [v, parent] : nodes) {
            int nearest = -1;
            for (int u : naive_path(tree, 0, v))
                if (u != v && expected[u]) nearest = u;
            CHECK(parent < 0 ? nearest < 0 : nodes[parent].vertex == nearest && found[nearest]);
            ++found[v];
        }
        CHECK(found == expected);
    }
}
