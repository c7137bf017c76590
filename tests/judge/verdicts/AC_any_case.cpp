// statement = "You may print each letter in any case."
// answer = "YES"
#include <cstdio>

int main() { fputs("Yes", stdout); }
