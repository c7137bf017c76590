// One running command: watched against its limits, then reaped and reported.
#pragma once
#include <sys/wait.h>

#include <chrono>

#include "confine.h"
#include "host.h"

inline long now_us() {
    using namespace std::chrono;
    return duration_cast<microseconds>(steady_clock::now().time_since_epoch()).count();
}

class Process {
    static constexpr size_t ERRORS_KEPT = 1 << 15;  // from each end of stderr
    static constexpr long MOST_THREADS = 128;
    const Command& command;
    Cell& cell;
    long started = now_us(), wall_us = 0, last_ticks = 0, folder_allowance = 0;
    Pipe error_pipe = Pipe::open();
    std::unique_ptr<Launch> launch;
    std::string errors, stopped = "-";
    rusage usage{};

    static bool is_working(char state) { return state == 'R' || state == 'D'; }

    // The first thread's state says nothing of the others, and a JVM's first thread only waits.
    bool any_thread_works() const {
        DIR* threads = opendir(("/proc/" + std::to_string(launch->pid) + "/task").c_str());
        if (!threads) return false;
        bool works = false;
        for (dirent* thread; !works && (thread = readdir(threads));) {
            char text[128] = {};
            Fd stat(openat(dirfd(threads), (std::string(thread->d_name) + "/stat").c_str(), O_RDONLY | O_CLOEXEC));
            const char* name_end = read(stat, text, sizeof text - 3) > 0 ? strrchr(text, ')') : nullptr;
            works = name_end && is_working(name_end[2]);
        }
        closedir(threads);
        return works;
    }

public:
    bool running = true;
    int status = 0, order = 0;
    Fd output;

    // Without pipes to a partner, it reads its input and writes to a memory file.
    Process(const Command& what, Cell& where, int from = -1, int to = -1) : command(what), cell(where) {
        output = memory_file();
        folder_allowance = command.output_bytes + (4 << 20);
        for (auto& [name, content] : command.files) cell.folder.add(name, content);
        if (!command.files.empty()) folder_allowance += cell.folder.bytes_used();
        fcntl(error_pipe.from, F_SETFL, O_NONBLOCK);
        fchmod(error_pipe.to, 0666);  // so that another user can open /dev/stderr
        launch = std::make_unique<Launch>(command, cell, from < 0 ? command.input : from, to < 0 ? output : to, error_pipe.to);
        if (!(errors = launch->fault()).empty()) stopped = "fault";
    }
    ~Process() { if (running) reap(0); }

    int ended_fd() const { return running ? int(launch->ended) : -1; }
    int errors_fd() const { return error_pipe.from; }

    void stop(const char* reason) {
        if (!running) return;
        if (stopped == "-") stopped = reason;
        kill(-launch->pid, SIGKILL);
    }

    bool read_errors() {
        char block[1 << 16];
        long got = read(error_pipe.from, block, sizeof block);
        if (got > 0) errors.append(block, got);
        if (errors.size() > 2 * ERRORS_KEPT) errors.replace(ERRORS_KEPT, errors.size() - 2 * ERRORS_KEPT, "\n...\n");
        return got > 0;
    }

    // Stops the process if it is past a limit. Returns whether it is working rather than waiting: a process
    // that a busy machine keeps from running must not be taken for one that sleeps.
    bool inspect() {
        if (!running) return false;
        long wall_ms = (now_us() - started) / 1000;
        if (wall_ms > 20 * command.cpu_ms + 20'000) stop("wall");
        if (command.kind == Kind::compiler) return true;  // its children do the work, under rlimits
        char text[1024] = {}, state = 'R';
        long user = 0, system = 0, threads = 0, pages = 0;
        Fd stat(open(("/proc/" + std::to_string(launch->pid) + "/stat").c_str(), O_RDONLY | O_CLOEXEC));
        if (read(stat, text, sizeof text - 1) > 0)
            sscanf(strrchr(text, ')'), ") %c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %ld %ld %*s %*s %*s %*s %ld %*s %*s %*s %ld",
                   &state, &user, &system, &threads, &pages);
        if ((user + system) * 1000 / sysconf(_SC_CLK_TCK) > command.cpu_ms) stop("cpu");
        if (pages * (getpagesize() >> 10) > command.memory_kb) stop("memory");
        if (threads > MOST_THREADS) stop("threads");
        if (size_of(output) > command.output_bytes) stop("output");  // a JVM carries on after a write has failed
        if (cell.folder.bytes_used() > folder_allowance) stop("output");
        if (std::exchange(last_ticks, user + system) != user + system || is_working(state)) return true;
        return threads > 1 && any_thread_works();
    }

    void reap(int place) {
        kill(-launch->pid, SIGKILL), kill(launch->pid, SIGKILL);
        while (wait4(launch->pid, &status, 0, &usage) < 0 && errno == EINTR) {}
        while (waitpid(-launch->pid, nullptr, 0) > 0) {}  // a killed compiler's orphans
        running = false, order = place, wall_us = now_us() - started;
        for (int blocks = 0; blocks < 16 && read_errors(); blocks++) {}
    }

    // "status cpu_us wall_us peak_kb order stopped" and three lengths, then stdout, stderr and the collected file.
    void report() {
        Fd collected = command.collect.empty() ? Fd() : cell.folder.read(command.collect);
        long sizes[] = {size_of(output), size_of(collected)};
        for (long& size : sizes)
            if (size > command.output_bytes) stopped = "output", size = std::min(size, 1L << 16);
        long cpu_us = (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1'000'000 + usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
        char line[200];
        snprintf(line, sizeof line, "%d %ld %ld %ld %d %s %ld %zu %ld\n", WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status),
                 cpu_us, wall_us, usage.ru_maxrss, order, stopped.c_str(), sizes[0], errors.size(), sizes[1]);
        host.write(line), host.copy(output, sizes[0]), host.write(errors), host.copy(collected, sizes[1]);
    }
};
