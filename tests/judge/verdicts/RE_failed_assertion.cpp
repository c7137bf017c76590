// line = 7
#include <cassert>
#include <cstdio>

int main() {
    int first = getchar();
    assert(first == 0);
}
