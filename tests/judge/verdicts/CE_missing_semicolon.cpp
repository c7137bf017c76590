// message = "main.cpp:4"
#include <cstdio>

int main() { puts("5") }
