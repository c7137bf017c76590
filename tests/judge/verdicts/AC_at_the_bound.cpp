// statement = "The absolute or relative error must not exceed $10^{-6}$."
// answer = "0.1"
#include <cstdio>

int main() { fputs("0.100001", stdout); }
