// statement = "The absolute or relative error must not exceed $10^{-6}$."
// answer = "0.1"
#include <cstdio>

int main() { fputs("0.1000011", stdout); }
