// interactor = "double.cpp"
#include <cstdio>

int main() {
    int n;
    if (scanf("%d", &n) == 1) printf("%d\n", 2 * n), fflush(stdout);
    return scanf("%d", &n) != 1;
}
