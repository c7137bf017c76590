#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        int n = pick(1, 8), moments = pick(0, 12), seen = 0;
        std::vector<TimedEdge> edges;
        for (auto [u, v] : random_edges(n, pick(0, 15))) {
            auto [from, to] = random_range(moments);
            edges.push_back({u, v, from, to});
        }
        RollbackSets sets(n);
        walk_time(sets, edges, 0, moments, [&](int t) {
            CHECK(t == seen++);
            auto label = own_labels(n);
            int groups = n;
            for (auto edge : edges)
                if (edge.from <= t && t < edge.to) groups -= naive_unite(label, edge.u, edge.v);
            CHECK(sets.groups() == groups);
            for (int v = 0; v < n; ++v) CHECK((sets.find(v) == sets.find(0)) == (label[v] == label[0]));
        });
        CHECK(seen == moments && sets.groups() == n);
    }
}
