// By its number of arguments: a validator, a generator, a checker or an interactor. So are the others named `jury`.
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    int n, output;
    if (count == 1) return scanf("double %d", &n) != 1 || n > 99;
    if (count == 3) return printf("double %d\n", 76 + atoi(arguments[1]) % 2) < 0;
    if (fscanf(fopen(arguments[1], "r"), "double %d", &n) != 1) return 1;
    if (count == 5) printf("double %d\n", n), fflush(stdout);
    return scanf("%d", &output) == 1 && output == 2 * n ? 42 : 43;
}
