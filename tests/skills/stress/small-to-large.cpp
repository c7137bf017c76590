#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n < 64; ++n) {
        Adjacency tree = random_tree(n);
        int root = pick(0, n - 1);
        std::vector<unsigned long long> subtree(n);
        for (int v = 0; v < n; ++v)
            for (int u : naive_path(tree, root, v)) subtree[u] |= 1ULL << v;
        unsigned long long held = 0, answered = 0;
        std::vector<int> additions(n);
        auto add = [&](int v) { held += 1ULL << v, CHECK(1 << additions[v]++ <= n); };
        auto answer = [&](int v) { answered += 1ULL << v, CHECK(held == subtree[v]); };
        visit_subtrees(tree, root, add, [&](int v) { held -= 1ULL << v; }, answer);
        CHECK(held == 0 && answered == subtree[root]);
    }
}
