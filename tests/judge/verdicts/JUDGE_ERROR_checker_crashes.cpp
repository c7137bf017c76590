// checker = "crash.cpp"
#include <cstdio>

int main() { fputs("5", stdout); }
