#include <cstdio>

int main() {
    volatile char local[20 << 20] = {5};
    printf("%d", local[0]);
}
