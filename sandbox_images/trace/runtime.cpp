// Linked into a traced C++ program. It lays the trace file over the array that the program's probes write to, so the
// trace is whole however the program ends: by exit(), by a crash, or by being stopped.
// The build defines TRACE_FILE, its size TRACE_USED, and TRACE_BYTES: that size rounded up to the largest page size.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

alignas(1 << 16) unsigned char solvita_trace[TRACE_BYTES];

// Before the program's own globals are made. It goes through syscall(), since a program may have an array named `open`.
__attribute__((constructor(101))) static void share_trace() {
    long file = syscall(SYS_openat, AT_FDCWD, TRACE_FILE, O_RDWR | O_CREAT, 0644);
    if (syscall(SYS_write, file, solvita_trace, long(TRACE_USED)) != TRACE_USED ||
        syscall(SYS_mmap, solvita_trace, long(TRACE_BYTES), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED, file, 0L) == -1)
        syscall(SYS_exit_group, 1);
    syscall(SYS_close, file);
}
