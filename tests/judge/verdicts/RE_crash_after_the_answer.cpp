// line = 7
#include <cstdio>

int main() {
    puts("5"), fflush(stdout);
    volatile int* nowhere = nullptr;
    return *nowhere;
}
