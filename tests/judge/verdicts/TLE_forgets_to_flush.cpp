// interactor = "double.cpp"
// time_limit_ms = 200
// message = "flush"
#include <cstdio>

int main() {
    int n;
    while (scanf("%d", &n) == 1) printf("%d\n", 2 * n);
}
