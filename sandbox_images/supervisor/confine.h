// Starts a command with nothing left to it but its own folder and the toolchain.
#pragma once
#include <linux/capability.h>
#include <linux/landlock.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include "syscalls.h"

// Where one process at a time runs. In a container each has its own user, which keeps runs apart even on a
// kernel without Landlock.
struct Cell {
    Folder folder;
    unsigned user;  // 0 keeps the supervisor's
    const std::vector<Fd>& readable;

    Cell(std::string path, unsigned owner, const std::vector<Fd>& toolchain)
        : folder(std::move(path), 0770), user(owner), readable(toolchain) {}
};

inline long landlock_version() {
    static long version = syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
    return version;
}

// The child shares the supervisor's memory until exec, so it makes only plain system calls.
class Launch {
    const Command& command;
    const Cell& cell;
    int streams[3];
    std::vector<const char*> arguments;
    std::vector<const char*> environment = {
        "PATH=/usr/bin:/bin", "TMPDIR=.", "LANG=C.UTF-8", "PYTHONHASHSEED=0", "UBSAN_OPTIONS=print_stacktrace=1",
        "ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:print_legend=0:alloc_dealloc_mismatch=0"};
    const char* failed_step = nullptr;
    int failure = 0;

    long step(long result, const char* name) {
        if (result >= 0) return result;
        failed_step = name, failure = errno;
        _exit(127);
    }
    void limit(int resource, rlim_t value) {
        rlimit bounds;
        syscall(SYS_prlimit64, 0, resource, nullptr, &bounds);
        bounds.rlim_cur = bounds.rlim_max = std::min(value, bounds.rlim_max);
        step(syscall(SYS_prlimit64, 0, resource, &bounds, nullptr), "setrlimit");
    }
    void set_limits() {
        limit(RLIMIT_CPU, command.cpu_ms / 1000 + 2);
        limit(RLIMIT_FSIZE, command.output_bytes + 1);
        limit(RLIMIT_NOFILE, 128);
        limit(RLIMIT_CORE, 1);  // unlike 0, this also stops dumps that are piped to a crash reporter
        if (command.kind == Kind::compiler) limit(RLIMIT_AS, command.memory_kb << 10);
        // AddressSanitizer cannot lay out memory beside a larger stack.
        else limit(RLIMIT_STACK, std::min(command.memory_kb << 10, command.kind == Kind::program ? 1L << 40 : 1L << 30));
    }
    void drop_privileges() {
        if (cell.user) {
            step(syscall(SYS_setgroups, 0, nullptr), "setgroups");
            step(syscall(SYS_setresgid, cell.user, cell.user, cell.user), "setgid");
            step(syscall(SYS_setresuid, cell.user, cell.user, cell.user), "setuid");
        }
        __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
        __user_cap_data_struct none[2] = {};
        step(syscall(SYS_capset, &header, none), "capset");
        step(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), "no_new_privs");
        step(prctl(PR_SET_PDEATHSIG, SIGKILL), "pdeathsig");
    }
    void hide_files() {
        constexpr __u64 READ = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;
        constexpr __u64 WRITE = LANDLOCK_ACCESS_FS_WRITE_FILE, TRUNCATE = 1 << 14;
        __u64 handled = landlock_version() >= 3 ? (TRUNCATE << 1) - 1 : (LANDLOCK_ACCESS_FS_MAKE_SYM << 1) - 1;
        int rules = step(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0), "landlock");
        auto grant = [&](int fd, __u64 access) {
            landlock_path_beneath_attr rule{access & handled, fd};
            return syscall(SYS_landlock_add_rule, rules, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) == 0;
        };
        for (int fd : cell.readable)
            if (!grant(fd, READ | LANDLOCK_ACCESS_FS_EXECUTE)) grant(fd, LANDLOCK_ACCESS_FS_READ_FILE);  // not a folder
        grant(open("/dev/null", O_PATH | O_CLOEXEC), LANDLOCK_ACCESS_FS_READ_FILE | WRITE);
        grant(cell.folder.fd(), READ | WRITE | TRUNCATE | LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_REMOVE_FILE);
        if (command.makes_folders) grant(cell.folder.fd(), LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_REMOVE_DIR);
        for (const std::string& file : command.readable) grant(open(file.c_str(), O_PATH | O_CLOEXEC), LANDLOCK_ACCESS_FS_READ_FILE);
        if (command.kind == Kind::sanitized) grant(open("/proc/self", O_PATH | O_CLOEXEC), READ);
        step(syscall(SYS_landlock_restrict_self, rules, 0), "landlock");
    }
    int become_command() {
        for (int stream = 0; stream < 3; stream++) step(dup2(streams[stream], stream), "dup2");
        step(setpgid(0, 0), "setpgid");  // not a session: the scheduler would give each one a share of its own
        step(fchdir(cell.folder.fd()), "chdir");
        drop_privileges();
        if (landlock_version() > 0) hide_files();
        set_limits();
        step(Filter(command, syscall(SYS_getpid)).install(), "seccomp");
        if (command.executable)
            syscall(SYS_execveat, int(*command.executable), "", arguments.data(), environment.data(), AT_EMPTY_PATH);
        else syscall(SYS_execve, arguments[0], arguments.data(), environment.data());
        // A static array that the kernel will not map is the program's doing.
        if (errno == ENOMEM) syscall(SYS_kill, syscall(SYS_getpid), SIGSYS);
        return step(-1, arguments[0]);
    }

public:
    pid_t pid;
    Fd ended;  // readable once the process has ended

    Launch(const Command& what, const Cell& where, int input, int output, int errors)
        : command(what), cell(where), streams{input, output, errors} {
        for (const std::string& argument : command.arguments) arguments.push_back(argument.c_str());
        for (const std::string& variable : command.variables) environment.push_back(variable.c_str());
        arguments.push_back(nullptr), environment.push_back(nullptr);
        alignas(16) char stack[1 << 15];
        int pidfd = -1;
        auto enter = [](void* self) { return static_cast<Launch*>(self)->become_command(); };
        pid = must(clone(enter, stack + sizeof stack, CLONE_VM | CLONE_VFORK | CLONE_PIDFD | SIGCHLD, this, &pidfd), "clone");
        ended = Fd(pidfd);
    }
    std::string fault() const { return failed_step ? std::string(failed_step) + ": " + strerror(failure) : ""; }
};
