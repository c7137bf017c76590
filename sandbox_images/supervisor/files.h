// Descriptors, memory files and run folders.
#pragma once
#include <dirent.h>
#include <fcntl.h>
#include <sys/fsuid.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

template <class T>
T must(T result, const char* what) {
    if (result < 0) throw std::runtime_error(std::string(what) + ": " + strerror(errno));
    return result;
}

class Fd {
    int number = -1;

public:
    Fd() = default;
    explicit Fd(int opened) : number(opened) {}
    Fd(Fd&& other) noexcept : number(std::exchange(other.number, -1)) {}
    Fd& operator=(Fd other) noexcept { return std::swap(number, other.number), *this; }
    ~Fd() { if (number >= 0) close(number); }
    operator int() const { return number; }
};

struct Pipe {
    Fd from, to;
    static Pipe open() {
        int ends[2];
        must(pipe2(ends, O_CLOEXEC), "pipe");
        return {Fd(ends[0]), Fd(ends[1])};
    }
};

// Inputs, outputs and executables live in memory files: they have no path for another run to open, and they do
// not swell this process, whose peak size every child inherits.
inline Fd memory_file() { return Fd(must(memfd_create("solvita", MFD_CLOEXEC | MFD_ALLOW_SEALING), "memfd_create")); }

inline long size_of(int fd) {
    struct stat status;
    return fd >= 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

inline void write_all(int fd, const char* data, size_t size) {
    for (size_t done = 0; done < size;) done += must(write(fd, data + done, size - done), "write");
}

inline void copy_start(int from, long size, int to) {
    char block[1 << 16];
    for (long done = 0; done < size;) {
        long got = must(pread(from, block, std::min<long>(sizeof block, size - done), done), "read");
        if (got == 0) throw std::runtime_error("a file shrank while it was read");
        write_all(to, block, got);
        done += got;
    }
}

// The working folder of one process at a time. Nothing that runs can make a link, so no folder in it can be swapped
// for one. Its folders are those that `add` made, and rustc's.
class Folder {
    std::string path;
    DIR* listing;
    std::map<std::string, std::unique_ptr<Folder>> inner;

    template <class Visit>
    static void each(DIR* folder, Visit visit) {
        rewinddir(folder);
        while (dirent* entry = readdir(folder))
            if (strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..")) visit(entry->d_name);
    }
    static void remove(int parent, const char* name) {
        struct stat status;
        if (unlinkat(parent, name, 0) == 0 || errno != EISDIR || fstatat(parent, name, &status, AT_SYMLINK_NOFOLLOW)) return;
        // A compiler that was killed has left it. In a container only its owner may be able to empty it.
        int group = setfsgid(status.st_gid), user = setfsuid(status.st_uid);
        if (DIR* left = fdopendir(openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC))) {
            each(left, [&](const char* entry) { remove(dirfd(left), entry); });
            closedir(left);
        }
        setfsuid(user), setfsgid(group);
        unlinkat(parent, name, AT_REMOVEDIR);
    }

public:
    Folder(std::string where, mode_t mode) : path(std::move(where)) {
        must(mkdir(path.c_str(), mode), "mkdir");
        if (!(listing = opendir(path.c_str()))) must(-1, "opendir");
    }
    Folder(const Folder&) = delete;
    ~Folder() { empty(), closedir(listing), rmdir(path.c_str()); }

    int fd() const { return dirfd(listing); }
    void empty() { inner.clear(), each(listing, [&](const char* name) { remove(fd(), name); }); }
    void add(const std::string& name, int content) {
        size_t slash = name.find('/');
        std::string first = name.substr(0, slash);
        if (first.empty() || first == "." || first == ".." || name.find('\0') != name.npos)
            throw std::runtime_error("a file's name must stay inside its folder");
        if (slash != name.npos) {
            if (!inner.count(first)) inner.emplace(first, std::make_unique<Folder>(path + "/" + first, 0755));
            return inner.at(first)->add(name.substr(slash + 1), content);
        }
        Fd file(must(openat(fd(), name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644), "create a file"));
        copy_start(content, size_of(content), file);
    }
    Fd read(const std::string& name) const {
        return Fd(openat(fd(), name.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    }
    // Each file costs something, so that a flood of empty ones is stopped too.
    long bytes_used() {
        long total = 0;
        each(listing, [&](const char* name) {
            struct stat status;
            if (fstatat(fd(), name, &status, AT_SYMLINK_NOFOLLOW) == 0) total += status.st_size + (1 << 16);
        });
        for (auto& [name, folder] : inner) total += folder->bytes_used();
        return total;
    }
};
