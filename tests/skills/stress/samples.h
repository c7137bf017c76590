// Seeded arrays, graphs and trees, and the naive answers that several stress tests compare with.
#pragma once
#include <utility>
#include <vector>

#include "stress.h"

using Numbers = std::vector<long long>;
using Adjacency = std::vector<std::vector<int>>;
using Pairs = std::vector<std::pair<int, int>>;

inline Numbers random_numbers(int n, long long low, long long high) {
    Numbers values(n);
    for (long long& value : values) value = pick(low, high);
    return values;
}

// A range [l, r) inside [0, n) of at least the given length.
inline std::pair<int, int> random_range(int n, int shortest = 0) {
    int l = pick(0, n - shortest);
    return {l, pick(l + shortest, n)};
}

inline long long naive_sum(const Numbers& values, int l, int r) {
    long long sum = 0;
    while (l < r) sum += values[l++];
    return sum;
}

// Loops and parallel edges included.
inline Pairs random_edges(int n, int m) {
    Pairs edges(m);
    for (auto& [u, v] : edges) u = pick(0, n - 1), v = pick(0, n - 1);
    return edges;
}

inline Adjacency directed(int n, const Pairs& edges) {
    Adjacency graph(n);
    for (auto [u, v] : edges) graph[u].push_back(v);
    return graph;
}

// Shuffled labels; the shapes run from paths to bushes.
inline Adjacency random_tree(int n) {
    std::vector<int> label(n);
    for (int i = 0; i < n; ++i) label[i] = i, std::swap(label[i], label[pick(0, i)]);
    Adjacency tree(n);
    int reach = pick(1, n);
    for (int i = 1; i < n; ++i) {
        int u = label[i], v = label[pick(i < reach ? 0 : i - reach, i - 1)];
        tree[u].push_back(v);
        tree[v].push_back(u);
    }
    return tree;
}

// The vertices from u to v, both included.
inline std::vector<int> naive_path(const Adjacency& tree, int u, int v, int from = -1) {
    if (u == v) return {u};
    for (int next : tree[v]) {
        if (next == from) continue;
        auto path = naive_path(tree, u, next, v);
        if (!path.empty()) return path.push_back(v), path;
    }
    return {};
}

inline int naive_lca(const Adjacency& tree, int root, int u, int v) {
    auto a = naive_path(tree, root, u), b = naive_path(tree, root, v);
    unsigned shared = 0;
    while (shared < a.size() && shared < b.size() && a[shared] == b[shared]) ++shared;
    return a[shared - 1];
}

// Gives the whole group of v the label of u; says whether they differed.
inline bool naive_unite(std::vector<int>& label, int u, int v) {
    int kept = label[u], lost = label[v];
    for (int& x : label) x = x == lost ? kept : x;
    return kept != lost;
}

inline std::vector<int> own_labels(int n) {
    std::vector<int> label(n);
    for (int v = 0; v < n; ++v) label[v] = v;
    return label;
}

struct Arc {
    int from, to;
    long long weight;
};

inline std::vector<Arc> random_arcs(int n, int m, long long low, long long high) {
    std::vector<Arc> arcs(m);
    for (Arc& arc : arcs) arc = {int(pick(0, n - 1)), int(pick(0, n - 1)), pick(low, high)};
    return arcs;
}

// The lightest walks of at most `steps` arcs; `none` where there is no walk.
inline Numbers naive_walks(int n, const std::vector<Arc>& arcs, int source, int steps, long long none) {
    Numbers best(n, none);
    best[source] = 0;
    while (steps--) {
        Numbers before = best;
        for (auto [u, v, weight] : arcs)
            if (before[u] != none && (best[v] == none || before[u] + weight < best[v])) best[v] = before[u] + weight;
    }
    return best;
}

// As above for walks of any length; `unbounded` where longer walks keep getting lighter. Weights must be small.
inline Numbers naive_distances(int n, const std::vector<Arc>& arcs, int source, long long none, long long unbounded) {
    Numbers simple = naive_walks(n, arcs, source, n, none), best = naive_walks(n, arcs, source, 100, none);
    for (int v = 0; v < n; ++v)
        if (best[v] < simple[v]) best[v] = unbounded;
    return best;
}

inline bool has_edge(const Adjacency& graph, int u, int v) {
    for (int next : graph[u])
        if (next == v) return true;
    return false;
}

// For each vertex, the bit mask of what it reaches, itself included.
inline Numbers naive_reach(int n, const Pairs& edges) {
    Numbers reach(n);
    for (int v = 0; v < n; ++v) reach[v] = 1LL << v;
    for (int round = 0; round < n; ++round)
        for (auto [u, v] : edges) reach[u] |= reach[v];
    return reach;
}
