#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        int n = pick(1, 6);
        auto arcs = random_arcs(n, pick(0, 9), -2, 3);
        std::vector<Numbers> d(n, Numbers(n, no_path));
        for (int v = 0; v < n; ++v) d[v][v] = 0;
        for (auto [u, v, weight] : arcs) d[u][v] = weight < d[u][v] ? weight : d[u][v];
        floyd_warshall(d);
        for (int v = 0; v < n; ++v) CHECK(d[v] == naive_distances(n, arcs, v, no_path, no_bound));
    }
    std::vector<Numbers> dense(30, Numbers(30, -1e16));
    floyd_warshall(dense);
    CHECK(dense[0] == Numbers(30, no_bound));
}
