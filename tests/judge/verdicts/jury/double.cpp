// Sends the number in its input file and wants twice that back.
#include <cstdio>

int main(int, char** arguments) {
    int n, reply;
    if (fscanf(fopen(arguments[1], "r"), "%d", &n) != 1) return 1;
    printf("%d\n", n), fflush(stdout);
    if (scanf("%d", &reply) != 1 || reply != 2 * n) return 43;
    puts("1");
    return 42;
}
