#include <cstdio>

int depth(int n) {
    volatile char frame[100] = {1};
    return n ? depth(n - 1) + frame[0] : 0;
}

int main() { printf("%d", depth(1000000) / 200000); }
