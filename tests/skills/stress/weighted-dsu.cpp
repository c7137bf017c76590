#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int n = 1; n <= 60; ++n) {
        WeightedSets sets(n);
        Numbers hidden = random_numbers(n, -1e12, 1e12);
        auto label = own_labels(n);
        for (auto [u, v] : random_edges(n, 3 * n)) {
            long long truth = hidden[u] - hidden[v];
            if (naive_unite(label, u, v)) CHECK(!sets.difference(u, v));
            else CHECK(sets.difference(u, v) == truth && !sets.relate(u, v, truth + 1));
            CHECK(sets.relate(u, v, truth));
        }
    }
}
