#include "template.h"
#include "stress.h"
#include "samples.h"

// A feasible flow is cheapest when no residual cycle is negative, and largest when no residual path is left.
int main() {
    for (int round = 0; round < 300; ++round) {
        int n = pick(2, 7), limit = pick(0, 12);
        auto arcs = random_arcs(n, pick(0, 25), 0, 3);
        Numbers height = random_numbers(n, 0, 9), price, ids, balance(n);
        MinCostFlow network(n);
        for (auto [u, v, capacity] : arcs) {
            price.push_back(pick(0, 9) + height[u] - height[v]);  // negative edges, yet no negative cycle
            ids.push_back(network.add_edge(u, v, capacity, price.back()));
        }
        auto [total, cost] = network.run(0, 1, limit);
        balance[0] = total, balance[1] = -total;
        std::vector<Arc> residual;
        for (unsigned i = 0; i < arcs.size(); ++i) {
            long long flow = network.flow_on(ids[i]);
            CHECK(0 <= flow && flow <= arcs[i].weight);
            balance[arcs[i].from] -= flow, balance[arcs[i].to] += flow, cost -= flow * price[i];
            if (flow < arcs[i].weight) residual.push_back({arcs[i].from, arcs[i].to, price[i]});
            if (flow > 0) residual.push_back({arcs[i].to, arcs[i].from, -price[i]});
        }
        CHECK(cost == 0 && balance == Numbers(n) && total <= limit);
        CHECK(total == limit || naive_walks(n, residual, 0, n, 1000)[1] == 1000);
        for (int v = 0; v < n; ++v) CHECK(naive_walks(n, residual, v, n, 1000)[v] == 0);
    }
}
