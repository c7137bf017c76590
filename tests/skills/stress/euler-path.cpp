#include "template.h"
#include "stress.h"
#include "samples.h"

bool can_finish(const Pairs& edges, bool one_way, int at, int left) {
    for (unsigned i = 0; i < edges.size(); ++i) {
        auto [u, v] = edges[i];
        bool fits = left >> i & 1 && (u == at || (!one_way && v == at));
        if (fits && can_finish(edges, one_way, u + v - at, left ^ 1 << i)) return true;
    }
    return left == 0;
}

int main() {
    for (int round = 0; round < 1000; ++round) {
        int n = pick(1, 5), m = pick(0, 6), left = (1 << m) - 1;
        bool one_way = round % 2, possible = false;
        Pairs edges = random_edges(n, m);
        for (int v = 0; v < n; ++v) possible |= can_finish(edges, one_way, v, left);
        auto walk = euler_path(n, edges, one_way);
        CHECK(walk.has_value() == possible);
        if (!walk) continue;
        for (int i = 1; i <= m; ++i) {
            int from = (*walk)[i - 1].vertex;
            auto [edge, to] = (*walk)[i];
            CHECK(edges[edge] == std::pair(from, to) || (!one_way && edges[edge] == std::pair(to, from)));
            left ^= 1 << edge;
        }
        CHECK(left == 0);
    }
}
