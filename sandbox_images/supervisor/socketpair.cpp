// Preloaded into the JVM. Before java.nio opens any file it makes a pair of sockets, only to have a descriptor that
// reads as ended. No program may make a socket, and a pipe does as well.
#include <unistd.h>

extern "C" int socketpair(int, int, int, int ends[2]) { return pipe(ends); }
