// message = "global arrays"
#include <cstdio>

char big[800 << 20];

int main() { printf("%d", 5 + big[getchar()]); }
