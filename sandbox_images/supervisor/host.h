// Replies to the host. Each write crosses several of Docker's proxies, so small ones are gathered.
#pragma once
#include <mutex>

#include "files.h"

class Host {
    static constexpr long SMALL = 1 << 14;
    std::string gathered;
    int replies = 0;

public:
    std::mutex mutex;  // held for a whole reply

    void write(const std::string& text) { gathered += text; }
    void copy(int file, long size) {
        if (size > SMALL) return flush(), copy_start(file, size, STDOUT_FILENO);
        gathered.resize(gathered.size() + size);
        if (size) must(pread(file, gathered.data() + gathered.size() - size, size, 0), "read");
    }
    // With `more_soon`, the reply may wait for a few others, or for the next `nudge`.
    void end_reply(bool more_soon) {
        if (!more_soon || ++replies == 16 || gathered.size() > SMALL) flush();
    }
    void nudge() {
        if (std::unique_lock lock(mutex, std::try_to_lock); lock) flush();
    }
    void flush() {
        write_all(STDOUT_FILENO, gathered.data(), gathered.size());
        gathered.clear(), replies = 0;
    }
};

inline Host host;
