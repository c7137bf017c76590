#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 800; ++round) {
        int n = pick(1, 9), next = 0;
        Pairs edges = random_edges(n, pick(0, 10));
        std::vector<int> position(n, -1);
        for (int v : topological_order(directed(n, edges))) CHECK(std::exchange(position[v], next++) == -1);
        auto reach = naive_reach(n, edges);
        long long blocked = 0;
        for (auto [u, v] : edges) {
            if (reach[v] >> u & 1) blocked |= reach[v];
            CHECK(position[v] < 0 || position[u] < position[v]);
        }
        for (int v = 0; v < n; ++v) CHECK((position[v] < 0) == (blocked >> v & 1));
    }
}
