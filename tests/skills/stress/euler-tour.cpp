#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 150; ++round) {
        int n = pick(1, 15), root = pick(0, n - 1);
        Adjacency tree = random_tree(n);
        EulerTour tour(tree, root);
        for (int v = 0; v < n; ++v) {
            std::vector<char> above(n);
            for (int u : naive_path(tree, root, v)) above[u] = true;
            for (int u = 0; u < n; ++u) CHECK(tour.is_ancestor(u, v) == above[u]);
            CHECK(tour.order[tour.enter[v]] == v && tour.leave[v] <= n);
        }
    }
}
