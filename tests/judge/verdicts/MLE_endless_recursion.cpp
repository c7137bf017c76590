#include <cstdio>

long down(long n) {
    volatile long frame[50] = {n};
    return down(n + 1) + frame[0];
}

int main() { printf("%ld", down(0)); }
