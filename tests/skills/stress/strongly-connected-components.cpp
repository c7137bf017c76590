#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 600; ++round) {
        int n = pick(1, 10), groups = 0;
        Pairs edges = random_edges(n, pick(0, 20));
        StrongComponents found(directed(n, edges));
        auto reach = naive_reach(n, edges);
        for (int u = 0; u < n; ++u) {
            bool first = true;
            for (int v = 0; v < u; ++v) {
                CHECK((found.component[u] == found.component[v]) == (reach[u] == reach[v]));
                first &= reach[u] != reach[v];
            }
            groups += first;
        }
        CHECK(found.count == groups);
        for (auto [u, v] : edges) CHECK(found.component[u] >= found.component[v]);
    }
}
