#include <cstdio>

int main() {
#ifndef ONLINE_JUDGE
    freopen("in.txt", "r", stdin);
#endif
    int n;
    if (scanf("%d", &n) == 1) printf("%d", n);
}
