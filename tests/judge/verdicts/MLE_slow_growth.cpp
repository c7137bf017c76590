#include <cstdio>

int main() {
    while (true) new volatile char[1000]{1};
}
