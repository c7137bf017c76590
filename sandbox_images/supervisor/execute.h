// Sees one job through: a single process, or a solution and its interactor joined by pipes.
#pragma once
#include <poll.h>

#include <deque>

#include "process.h"

// What one process of a pair says to the other. Normally one pipe; for a transcript, two with a relay between.
struct Line {
    static constexpr long TRANSCRIPT_BYTES = 1 << 16;
    Pipe spoken = Pipe::open(), heard;
    bool relayed, mid_line = false;

    explicit Line(bool relay) : relayed(relay) {
        if (!relayed) return;
        heard = Pipe::open();
        fcntl(spoken.from, F_SETFL, O_NONBLOCK), fcntl(heard.to, F_SETFL, O_NONBLOCK);
        fcntl(heard.to, F_SETPIPE_SZ, 1 << 20);
    }
    int listener_end() const { return relayed ? heard.from : spoken.from; }

    bool relay(char mark, int transcript) {
        char block[4096];
        long got = relayed ? read(spoken.from, block, sizeof block) : 0;
        if (got == 0) heard.to = Fd(), relayed = false;
        if (got <= 0 || write(heard.to, block, got) < 0) return false;
        std::string text;
        for (long at = 0; at < got; mid_line = block[at++] != '\n') {
            if (!mid_line) text += {mark, ' '};
            text += block[at];
        }
        if (size_of(transcript) < TRANSCRIPT_BYTES) write_all(transcript, text.data(), text.size());
        return true;
    }
    // The supervisor holds the solution's pipe open until it has seen the solution end. So the interactor meets
    // the end of its input strictly later, and who ended first is never a race.
    void hang_up() { spoken.to = Fd(), heard.to = Fd(), relayed = false; }
    bool closed() const {
        pollfd end{spoken.from, POLLIN, 0};
        return poll(&end, 1, 0) > 0 && end.revents & POLLHUP;
    }
};

inline std::deque<Process> execute(Job& job, std::deque<Cell>& cells) {
    constexpr int TICK_MS = 10, INTERACTOR_ACCEPTS = 42, LAST_WORD_US = 150'000;
    std::deque<Process> processes;
    std::vector<Line> lines;
    if (job.commands.size() == 1) {
        processes.emplace_back(job.commands[0], cells[0]);
    } else {
        lines.emplace_back(job.transcript), lines.emplace_back(job.transcript);
        for (int side : {0, 1})
            processes.emplace_back(job.commands[side], cells[side], lines[1 - side].listener_end(), lines[side].spoken.to);
        lines[1].spoken.to = Fd();  // an interactor may close its output, to end the solution's input
    }
    auto stop_all = [&](const char* reason) { for (Process& process : processes) process.stop(reason); };
    long inspected = now_us(), idle_us = 0, held_until = 0;
    for (size_t ended = 0; ended < processes.size();) {
        std::vector<pollfd> watched;
        for (size_t side = 0; side < processes.size(); side++) {
            int relay = !lines.empty() && lines[side].relayed ? int(lines[side].spoken.from) : -1;
            for (int fd : {processes[side].ended_fd(), processes[side].errors_fd(), relay}) watched.push_back({fd, POLLIN, 0});
        }
        poll(watched.data(), watched.size(), TICK_MS);
        for (size_t side = 0; side < processes.size(); side++) {
            Process& process = processes[side];
            auto relay = [&] { return lines[side].relay("><"[side], processes[0].output); };
            if (watched[3 * side + 1].revents) process.read_errors();
            if (watched[3 * side + 2].revents) relay();
            if (!watched[3 * side].revents) continue;
            process.reap(ended++);
            if (lines.empty()) continue;
            while (relay()) {}
            if (side == 1 && process.status != W_EXITCODE(INTERACTOR_ACCEPTS, 0)) processes[0].stop("partner");
            if (side == 1 && held_until) std::swap(processes[0].order, process.order);
            // A solution may have crashed on the end of its input because the interactor was already leaving. If the
            // interactor ends without being told of the crash, it was first.
            if (side == 0 && process.status && processes[1].running && lines[1].closed()) held_until = idle_us + LAST_WORD_US;
            else lines[side].hang_up();
        }
        if (held_until && idle_us >= held_until) lines[0].hang_up(), held_until = 0;
        if (job.cancelled) stop_all("cancelled");
        long now = now_us();
        if (now - inspected < TICK_MS * 1000) continue;
        host.nudge();
        bool working = false;
        for (Process& process : processes) working |= process.inspect();
        // A long gap means that the supervisor itself was held up, which says nothing about the program.
        if (!working) idle_us += std::min(now - inspected, 2L * TICK_MS * 1000);
        if (idle_us > job.commands[0].cpu_ms * 1000 + 300'000) stop_all("idle");
        inspected = now;
    }
    return processes;
}
