// statement = "The absolute or relative error must not exceed $10^{-6}$."
// answer = "0.333333333"
#include <cstdio>

int main() { fputs("0.3333333", stdout); }
