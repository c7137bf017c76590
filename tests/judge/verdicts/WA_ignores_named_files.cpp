// input_file = "sum.in"
// output_file = "sum.out"
// message = "wants the file sum.out"
#include <cstdio>

int main() { fputs("5", stdout); }
