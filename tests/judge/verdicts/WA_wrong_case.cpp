// answer = "YES"
// message = "expected 'YES', got 'Yes'"
#include <cstdio>

int main() { fputs("Yes", stdout); }
