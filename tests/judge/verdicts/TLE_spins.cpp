// time_limit_ms = 200
#include <cstdio>

int main() {
    for (volatile int i = 0;; i = 0) {}
}
