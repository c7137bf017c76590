#include <cstdio>

int main() {
    while (true) printf("%0999d", 5);
}
