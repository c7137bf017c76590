#include <cstdio>

int main() { printf("%p", static_cast<void*>(new char[800 << 20])); }
