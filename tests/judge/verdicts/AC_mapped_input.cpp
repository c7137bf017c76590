#include <cstdio>
#include <sys/mman.h>

int main() { putchar(*static_cast<char*>(mmap(nullptr, 1, PROT_READ, MAP_PRIVATE, 0, 0))); }
