// Throws form a directed graph. Each strong component that nothing enters or nothing leaves needs an end of the
// tunnel, so there must be exactly two of them, and the tunnel joins their closest islands.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <vector>
using namespace std;

const int MOST = 5000;
int n, component[MOST];
long long x[MOST], y[MOST], radius[MOST];
bool throws[MOST][MOST], visited[MOST], entered[MOST + 1], exited[MOST + 1];
vector<int> finished;

long long squaredDistance(int island, long long px, long long py) {
    return (x[island] - px) * (x[island] - px) + (y[island] - py) * (y[island] - py);
}

void visitBackwards(int v) {
    visited[v] = true;
    for (int u = 0; u < n; u++)
        if (!visited[u] && throws[u][v]) visitBackwards(u);
    finished.push_back(v);
}

void label(int u, int id) {
    component[u] = id;
    for (int v = 0; v < n; v++) {
        if (!throws[u][v]) continue;
        if (!component[v]) label(v, id);
        if (component[v] != id) exited[id] = entered[component[v]] = true;
    }
}

int main() {
    int palms, ratio, components = 0;
    cin >> n >> palms >> ratio;
    for (int i = 0; i < n; i++) cin >> x[i] >> y[i] >> radius[i];
    for (long long px, py, height; palms-- && cin >> px >> py >> height;) {
        int home = 0;
        while (squaredDistance(home, px, py) >= radius[home] * radius[home]) home++;
        for (int i = 0; i < n; i++) {
            long long reach = ratio * height + radius[i];
            if (squaredDistance(i, px, py) <= reach * reach) throws[home][i] = true;
        }
    }
    for (int i = 0; i < n; i++)
        if (!visited[i]) visitBackwards(i);
    for (int i = n - 1; i >= 0; i--)
        if (!component[finished[i]]) label(finished[i], ++components);
    vector<int> ends;
    for (int id = 1; id <= components; id++)
        if (!entered[id] || !exited[id]) ends.push_back(id);
    if (ends.size() != 2) {
        puts(components == 1 ? "0" : "impossible");
        return 0;
    }
    double shortest = INFINITY;
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n && component[a] == ends[0]; b++)
            if (component[b] == ends[1])
                shortest = min(shortest, sqrt(double(squaredDistance(a, x[b], y[b]))) - radius[a] - radius[b] + 200);
    printf("%.9f\n", shortest);
}
