#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 60; ++n) {
        DisjointSets sets(n);
        auto label = own_labels(n);
        int groups = n;
        for (auto [u, v] : random_edges(n, 2 * n)) {
            bool merged = naive_unite(label, u, v);
            CHECK(sets.unite(u, v) == merged);
            CHECK(sets.groups == (groups -= merged));
            int size = 0;
            for (int x : label) size += x == label[v];
            CHECK(sets.size(v) == size);
        }
    }
}
