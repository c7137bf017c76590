#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 300; ++round) {
        int n = pick(1, 6), source = pick(0, n - 1);
        auto arcs = random_arcs(n, pick(0, 10), -2, 3);
        std::vector<Edge> edges;
        for (auto [u, v, weight] : arcs) edges.push_back({u, v, weight});
        CHECK(bellman_ford(n, edges, source) == naive_distances(n, arcs, source, unreachable, unbounded));
    }
}
