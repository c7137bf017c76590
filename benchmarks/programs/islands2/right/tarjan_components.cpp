// The tunnel must touch every source and sink among the strong components, so there can be only two of them.
#include <algorithm>
#include <bitset>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <vector>
using namespace std;

const int MAX_ISLANDS = 5000;
int n, timer, components;
long long x[MAX_ISLANDS], y[MAX_ISLANDS], r[MAX_ISLANDS];
bitset<MAX_ISLANDS> throwsTo[MAX_ISLANDS];
vector<int> entered, low, component, open;

long long square(long long value) { return value * value; }

void visit(int u) {
    entered[u] = low[u] = ++timer;
    open.push_back(u);
    for (int v = 0; v < n; v++) {
        if (!throwsTo[u][v]) continue;
        if (entered[v] == 0) visit(v);
        if (component[v] < 0) low[u] = min(low[u], low[v]);
    }
    if (low[u] != entered[u]) return;
    while (component[u] < 0) {
        component[open.back()] = components;
        open.pop_back();
    }
    components++;
}

int main() {
    int m;
    long long k;
    cin >> n >> m >> k;
    for (int i = 0; i < n; i++) cin >> x[i] >> y[i] >> r[i];
    while (m--) {
        long long px, py, height;
        cin >> px >> py >> height;
        int home = 0;
        bitset<MAX_ISLANDS> reached;
        for (int i = 0; i < n; i++) {
            long long squared = square(px - x[i]) + square(py - y[i]);
            if (squared < square(r[i])) home = i;
            if (squared <= square(r[i] + k * height)) reached[i] = true;
        }
        throwsTo[home] |= reached;
    }
    entered.assign(n, 0);
    low.assign(n, 0);
    component.assign(n, -1);
    for (int i = 0; i < n; i++) {
        if (entered[i] == 0) visit(i);
    }
    if (components == 1) {
        cout << "0\n";
        return 0;
    }
    vector<char> source(components, true), sink(components, true);
    for (int u = 0; u < n; u++) {
        for (int v = 0; v < n; v++) {
            if (throwsTo[u][v] && component[u] != component[v]) sink[component[u]] = source[component[v]] = false;
        }
    }
    vector<int> ends;
    for (int c = 0; c < components; c++) {
        if (source[c] || sink[c]) ends.push_back(c);
    }
    if (ends.size() > 2) {
        cout << "impossible\n";
        return 0;
    }
    double best = 1e18;
    for (int u = 0; u < n; u++) {
        if (component[u] != ends[0]) continue;
        for (int v = 0; v < n; v++) {
            if (component[v] != ends[1]) continue;
            best = min(best, sqrt(square(x[u] - x[v]) + square(y[u] - y[v])) - r[u] - r[v] + 200);
        }
    }
    cout << fixed << setprecision(9) << best << "\n";
}
