// stderr = "debug"
#include <cstdio>

int main() {
    for (int i = 0; i < 20000; i++) fprintf(stderr, "debug %05000d\n", i);
    puts("5");
}
