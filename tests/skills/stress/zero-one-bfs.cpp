#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 600; ++round) {
        int n = pick(1, 9), source = pick(0, n - 1);
        auto arcs = random_arcs(n, pick(0, 25), 0, 1);
        std::vector<Pairs> graph(n);
        for (auto [u, v, weight] : arcs) graph[u].emplace_back(v, weight);
        auto found = zero_one_distances(graph, source);
        CHECK(Numbers(found.begin(), found.end()) == naive_walks(n, arcs, source, n, -1));
    }
}
