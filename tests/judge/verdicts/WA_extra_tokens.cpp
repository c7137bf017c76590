// message = "extra output"
#include <cstdio>

int main() { fputs("5 6", stdout); }
