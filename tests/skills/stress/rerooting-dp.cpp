#include "template.h"
#include "stress.h"
#include "samples.h"

// Arbitrary mixing, so that a wrong vertex or direction changes the result.
unsigned cross(unsigned value, int child, int parent) { return value * value + 31u * child + 1009u * parent; }
unsigned finish(unsigned value, int v) { return 7 * value + v + 1; }

unsigned rooted(const Adjacency& tree, int u, int from) {
    unsigned sum = 0;
    for (int v : tree[u])
        if (v != from) sum += cross(rooted(tree, v, u), v, u);
    return finish(sum, u);
}

int main() {
    for (int round = 0; round < 200; ++round) {
        int n = pick(1, 15);
        Adjacency tree = random_tree(n);
        auto answer = reroot(tree, 0u, [](unsigned a, unsigned b) { return a + b; }, cross, finish);
        for (int root = 0; root < n; ++root) CHECK(answer[root] == rooted(tree, root, -1));
    }
}
