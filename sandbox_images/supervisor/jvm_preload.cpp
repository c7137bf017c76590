// Preloaded into the JVM. It answers two calls that the sandbox refuses with others that any program may make.
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>

// Before java.nio opens any file it makes a pair of sockets, only to have a descriptor that reads as ended.
extern "C" int socketpair(int, int, int, int ends[2]) { return pipe(ends); }

// System.in asks a pipe how much is waiting, and fails with no answer. It is content with "at least one byte".
extern "C" int ioctl(int fd, unsigned long request, ...) noexcept {
    if (request != FIONREAD) return errno = ENOTTY, -1;
    pollfd input{fd, POLLIN, 0};
    va_list rest;
    va_start(rest, request);
    *va_arg(rest, int*) = poll(&input, 1, 0) > 0 && (input.revents & POLLIN);
    va_end(rest);
    return 0;
}
