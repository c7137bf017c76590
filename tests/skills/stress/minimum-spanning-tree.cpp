#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        int n = pick(1, 8);
        std::vector<Edge> edges;
        for (auto [u, v, weight] : random_arcs(n, pick(0, 20), -4, 4)) edges.push_back({u, v, weight});
        auto chosen = spanning_forest(n, edges);
        // A forest is minimal exactly when, at every threshold, it connects all that the graph connects.
        auto label = own_labels(n);
        for (int limit = -4; limit <= 4; ++limit) {
            for (int i : chosen)
                if (edges[i].weight == limit) CHECK(naive_unite(label, edges[i].u, edges[i].v));
            for (auto [u, v, weight] : edges) CHECK(weight > limit || label[u] == label[v]);
        }
    }
}
