// message = "exit status 3"
#include <cstdio>

int main() {
    puts("5");
    return 3;
}
