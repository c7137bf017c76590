#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        int n = pick(1, 8), m = pick(0, 11);
        Pairs edges = random_edges(n, m);
        auto groups_without = [&](int vertex, int edge) {
            auto label = own_labels(n);
            int groups = n - (vertex >= 0);
            for (int i = 0; i < m; ++i)
                if (auto [u, v] = edges[i]; i != edge && u != vertex && v != vertex) groups -= naive_unite(label, u, v);
            return groups;
        };
        WeakPoints found(n, edges);
        int whole = groups_without(-1, -1);
        for (int i = 0; i < m; ++i) CHECK(found.is_bridge[i] == (groups_without(-1, i) > whole));
        for (int v = 0; v < n; ++v) CHECK(found.is_cut[v] == (groups_without(v, -1) > whole));
    }
}
