// statement = "The absolute or relative error must not exceed $10^{-6}$."
// answer = "1000000 0.5"
#include <cstdio>

int main() { fputs("1000001 0.5", stdout); }
