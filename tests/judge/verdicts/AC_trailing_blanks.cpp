#include <cstdio>

int main() { fputs("5 \t \n\n\n", stdout); }
