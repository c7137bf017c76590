// input_file = "sum.in"
// output_file = "sum.out"
#include <cstdio>

int main() {
    int n;
    if (fscanf(fopen("sum.in", "r"), "%d", &n) == 1) fprintf(fopen("sum.out", "w"), "%d", n);
}
