// interactor = "double.cpp"
// transcript = "< 5\n> 7\n"
#include <cstdio>
#include <cstdlib>

int main() {
    int n;
    if (scanf("%d", &n) == 1) puts("7"), fflush(stdout);
    if (scanf("%d", &n) != 1) abort();
}
