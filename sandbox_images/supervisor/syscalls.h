// The seccomp filters. Whatever is not listed fails with an error, so there are no sockets, links, new sessions
// or signals to others, and only a compiler can start a process.
#pragma once
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include <cstddef>
#include <initializer_list>

#include "wire.h"

#if defined(__x86_64__)
constexpr unsigned ARCHITECTURE = AUDIT_ARCH_X86_64;
#elif defined(__aarch64__)
constexpr unsigned ARCHITECTURE = AUDIT_ARCH_AARCH64;
#else
#error "The sandbox runs on amd64 and arm64"
#endif

// Built between clone and exec, so it allocates nothing.
class Filter {
    static constexpr unsigned ALLOW = SECCOMP_RET_ALLOW, REFUSE = SECCOMP_RET_ERRNO | EPERM;
    sock_filter code[256];
    unsigned short size = 0;

    void add(unsigned short operation, unsigned value, unsigned char yes = 0, unsigned char no = 0) {
        code[size++] = {operation, yes, no, value};
    }
    void load(unsigned offset) { add(BPF_LD | BPF_W | BPF_ABS, offset); }
    void load_argument(int index, bool high = false) { load(offsetof(seccomp_data, args) + 8 * index + 4 * high); }
    void answer(unsigned action) { add(BPF_RET | BPF_K, action); }
    void answer_if(unsigned short test, unsigned value, unsigned action) {
        add(BPF_JMP | test | BPF_K, value, 0, 1), answer(action);
    }
    void allow(std::initializer_list<unsigned> values) {
        unsigned char left = values.size();
        for (unsigned value : values) --left, add(BPF_JMP | BPF_JEQ | BPF_K, value, left, left == 0);
        answer(ALLOW);
    }
    template <class Rules>
    void on(unsigned call, unsigned otherwise, Rules rules) {
        unsigned short jump = size;
        add(BPF_JMP | BPF_JEQ | BPF_K, call), rules(), answer(otherwise);
        code[jump].jf = size - jump - 1;
    }
    void allow_with(unsigned call, int argument, std::initializer_list<unsigned> values) {
        on(call, REFUSE, [&] { load_argument(argument), allow(values); });
    }
    // The only way to earn SIGSYS, which the judge reads as one allocation past the memory limit.
    void kill_if_over(int argument, unsigned long bytes) {
        load_argument(argument, true);
        answer_if(BPF_JGT, bytes >> 32, SECCOMP_RET_KILL_PROCESS);
        add(BPF_JMP | BPF_JEQ | BPF_K, bytes >> 32, 0, 3);
        load_argument(argument);
        answer_if(BPF_JGT, bytes, SECCOMP_RET_KILL_PROCESS);
    }
    void allow_opening(unsigned call, int flags) {
        on(call, ALLOW, [&] {
            load_argument(flags);
            answer_if(BPF_JSET, O_TMPFILE & ~O_DIRECTORY, REFUSE);  // nameless files would escape the disk limit
            answer_if(BPF_JSET, O_WRONLY | O_RDWR, ALLOW);
            answer_if(BPF_JSET, O_TRUNC, REFUSE);  // Landlock before Linux 6.2 counts this as reading
        });
    }

public:
    Filter(const Command& command, unsigned self) {
        // Looking at an argument first keeps the kernel from working out the answer for every call in advance,
        // which costs a short run more than it saves.
        load_argument(0);
        load(offsetof(seccomp_data, arch));
        add(BPF_JMP | BPF_JEQ | BPF_K, ARCHITECTURE, 1, 0), answer(REFUSE);
        load(offsetof(seccomp_data, nr));
        allow({SYS_read, SYS_write, SYS_readv, SYS_writev, SYS_pread64, SYS_pwrite64, SYS_lseek, SYS_close, SYS_fstat,
               SYS_newfstatat, SYS_statx, SYS_readlinkat, SYS_faccessat, SYS_getdents64, SYS_getcwd, SYS_dup, SYS_dup3,
               SYS_pipe2, SYS_ppoll, SYS_pselect6, SYS_brk, SYS_munmap, SYS_mprotect, SYS_madvise, SYS_futex,
               SYS_set_tid_address, SYS_set_robust_list, SYS_sched_yield, SYS_sched_getaffinity, SYS_rt_sigaction,
               SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_sigaltstack, SYS_restart_syscall, SYS_setitimer,
               SYS_nanosleep, SYS_clock_nanosleep, SYS_clock_gettime, SYS_clock_getres, SYS_gettimeofday, SYS_times,
               SYS_getrusage, SYS_getrlimit, SYS_getrandom, SYS_getpid, SYS_gettid, SYS_getuid, SYS_geteuid,
               SYS_getgid, SYS_getegid, SYS_uname, SYS_sysinfo, SYS_execve, SYS_execveat, SYS_exit, SYS_exit_group,
#ifdef __x86_64__
               SYS_arch_prctl, SYS_stat, SYS_lstat, SYS_access, SYS_readlink, SYS_dup2, SYS_pipe, SYS_poll, SYS_select,
               SYS_time, SYS_alarm, SYS_pause,
#endif
        });
        allow_opening(SYS_openat, 2);
#ifdef __x86_64__
        allow_opening(SYS_open, 1);
#endif
        allow_with(SYS_fcntl, 1, {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL});
        allow_with(SYS_prlimit64, 0, {0});
        allow_with(SYS_kill, 0, {self});
        allow_with(SYS_tgkill, 0, {self});
        on(SYS_ioctl, SECCOMP_RET_ERRNO | ENOTTY, [&] {
            // rustc's way to do what F_SETFL does, on the pipes from its linker.
            if (command.makes_folders) load_argument(1), allow({FIONBIO});
        });
        if (command.makes_folders) {
            allow({SYS_mkdirat,
#ifdef __x86_64__
                   SYS_mkdir, SYS_rmdir,
#endif
            });
        }
        if (command.kind == Kind::compiler) {
            allow({SYS_clone, SYS_wait4, SYS_unlinkat, SYS_ftruncate, SYS_fallocate, SYS_umask,
#ifdef __x86_64__
                   SYS_vfork, SYS_unlink,
#endif
            });
        }
        on(SYS_clone, REFUSE, [&] { load_argument(0), answer_if(BPF_JSET, CLONE_THREAD, ALLOW); });
        if (command.kind == Kind::program) {
            // Thread stacks and malloc arenas only reserve addresses, with PROT_NONE.
            on(SYS_mmap, ALLOW, [&] { load_argument(2), allow({PROT_NONE}), kill_if_over(1, command.memory_kb << 10); });
            on(SYS_mremap, ALLOW, [&] { kill_if_over(2, command.memory_kb << 10); });
        }
        allow({SYS_mmap, SYS_mremap});
        answer(SECCOMP_RET_ERRNO | ENOSYS);  // which makes libc fall back from newer calls, such as clone3
    }

    long install() {
        sock_fprog program{size, code};
        // Without this flag older kernels slow the program down with speculation barriers.
        return syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW, &program);
    }
};
