#include <cstdio>

int main() { fputs("5\r\n", stdout); }
