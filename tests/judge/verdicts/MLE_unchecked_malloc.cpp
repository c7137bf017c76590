#include <cstdlib>

int main() { static_cast<volatile char*>(malloc(1ULL << 44))[0] = 5; }
