#include "template.h"
#include "stress.h"
#include "samples.h"

// A feasible flow and a cut of equal value prove each other optimal.
int main() {
    for (int round = 0; round < 400; ++round) {
        int n = pick(2, 12);
        auto arcs = random_arcs(n, pick(0, 45), 0, round % 2 ? 2 : 1e15);
        MaxFlow network(n);
        std::vector<int> ids;
        for (auto [u, v, capacity] : arcs) ids.push_back(network.add_edge(u, v, capacity));
        long long total = network.run(0, 1), cut = 0;
        Numbers balance(n);
        balance[0] = total, balance[1] = -total;
        for (unsigned i = 0; i < arcs.size(); ++i) {
            auto [u, v, capacity] = arcs[i];
            long long flow = network.flow_on(ids[i]);
            CHECK(0 <= flow && flow <= capacity);
            balance[u] -= flow, balance[v] += flow;
            if (network.on_source_side(u) && !network.on_source_side(v)) cut += capacity;
        }
        CHECK(balance == Numbers(n) && cut == total && network.on_source_side(0) && !network.on_source_side(1));
    }
}
