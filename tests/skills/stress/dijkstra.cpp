#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 500; ++round) {
        int n = pick(1, 9), source = pick(0, n - 1);
        auto arcs = random_arcs(n, pick(0, 25), 0, round % 2 ? 3 : 1e15);
        std::vector<std::vector<std::pair<int, long long>>> graph(n);
        for (auto [u, v, weight] : arcs) graph[u].emplace_back(v, weight);
        Dijkstra found(graph, source);
        CHECK(found.distance == naive_walks(n, arcs, source, n, -1));
        std::vector<Arc> used;
        for (Arc arc : arcs)
            if (found.parent[arc.to] == arc.from) used.push_back(arc);
        CHECK(found.distance == naive_walks(n, used, source, n, -1));
    }
}
