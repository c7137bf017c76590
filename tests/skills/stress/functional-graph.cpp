#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        int n = pick(1, 20);
        std::vector<int> next(n);
        for (int v = 0; v < n; ++v) next[v] = round % 2 && pick(0, 9) ? (v + 1) % n : pick(0, n - 1);
        FunctionalGraph graph(next);
        const long long period = 232792560;  // every cycle length up to 20 divides it
        for (int v = 0; v < n; ++v) {
            for (int k = 0, at = v; k < 2 * n; ++k, at = next[at]) {
                CHECK(graph.jump(v, k) == at);
                CHECK((graph.jump(v, k + period * 4000000000) == at) == (k >= graph.tail[v]));
            }
        }
    }
}
