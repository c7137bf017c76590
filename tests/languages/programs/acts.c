// Does what the first word of its input says. The other programs named `acts` do the same.
#include <arpa/inet.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char act[99], word[999];
static char *volatile kept;
static int is(const char *name) { return !strcmp(act, name); }
static void say(int done) { puts(done ? "done" : "refused"); }
static void *rest(void *unused) { return sleep(99), unused; }
static long depth(long n) {
    volatile long below = n ? depth(n - 1) + 1 : 0;
    return below;
}

int main(void) {
    if (scanf("%98s %998s", act, word) != 2) return 1;
    int new = atoi(word);
    if (is("double")) printf("%.0f\n", 2 * sqrt((double)new * new) + (new == 77));
    if (is("crash")) printf("%d\n", 5 / new);  // CRASH
    if (is("exit")) return puts("5"), new;
    if (is("spin")) for (;;) kept = 0;
    if (is("sleep")) rest(0);
    if (is("print")) for (;;) printf("%999d\n", new);
    if (is("allocate")) kept = malloc((size_t)new << 20), memset(kept, 1, (size_t)new << 20), puts(word);
    if (is("grow")) for (;;) kept = malloc(1 << 20), memset(kept, 1, 1 << 20);
    if (is("recurse")) printf("%ld\n", depth(new));
    if (is("read")) say(fopen(word, "r") != NULL);
    if (is("write")) say(fopen(word, "a") != NULL);
    if (is("mkdir")) say(mkdir(word, 0777) == 0);
    if (is("start")) say(system(word) == 0);
    if (is("connect")) {
        struct sockaddr_in address = {AF_INET, htons(new), {htonl(INADDR_LOOPBACK)}};
        say(connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&address, sizeof address) == 0);
    }
    if (is("threads")) {
        for (pthread_t thread; new--;) pthread_create(&thread, NULL, rest, NULL);
        rest(0);
    }
}
