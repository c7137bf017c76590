// The supervisor starts, limits, measures and reaps every program, under both back ends. It serves the host on
// stdin and stdout, and leaves nothing behind when that stream closes.
//
//     supervisor WORKERS FIRST_USER PARENT_FOLDER READABLE_PATH...
//
// With FIRST_USER 0 programs keep the supervisor's user, and Landlock is required.
#include <sys/fsuid.h>

#include <algorithm>
#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "execute.h"

// Lanes take turns, so a long batch does not hold up a short one.
class Queue {
    std::mutex mutex;
    std::condition_variable changed;
    std::list<std::shared_ptr<Job>> waiting, running;
    std::string last_lane;
    bool closed = false;

    auto next_in_turn() {
        return std::min_element(waiting.begin(), waiting.end(), [&](auto& a, auto& b) {
            auto turn = [&](Job& job) { return std::tuple<bool, bool, const std::string&>(!job.alone, job.lane <= last_lane, job.lane); };
            return turn(*a) < turn(*b);
        });
    }

public:
    void add(std::shared_ptr<Job> job) {
        std::lock_guard lock(mutex);
        waiting.push_back(std::move(job));
        changed.notify_one();
    }
    void cancel(const std::string& id) {
        std::lock_guard lock(mutex);
        waiting.remove_if([&](auto& job) { return job->id == id; });
        for (auto& job : running) if (job->id == id) job->cancelled = true;
        changed.notify_all();
    }
    size_t length() {
        std::lock_guard lock(mutex);
        return waiting.size();
    }
    void close() {
        std::lock_guard lock(mutex);
        closed = true;
        for (auto& job : running) job->cancelled = true;
        changed.notify_all();
    }
    std::shared_ptr<Job> take(const std::shared_ptr<Job>& finished) {
        std::unique_lock lock(mutex);
        running.remove(finished);
        changed.wait(lock, [&] {
            return closed || (!waiting.empty() && (running.empty() || !(running.front()->alone || (*next_in_turn())->alone)));
        });
        if (closed) return nullptr;
        running.splice(running.end(), waiting, next_in_turn());
        last_lane = running.back()->lane;
        if (!waiting.empty()) changed.notify_one();
        return running.back();
    }
};

Queue queue;
constexpr size_t LONG_QUEUE = 8;

// Each reply is "id count\n" and that many process reports; a count of 0 is followed by a line that says why.
void serve(Job& job, std::deque<Cell>& cells) {
    std::deque<Process> processes;
    std::string fault;
    try {
        processes = execute(job, cells);
    } catch (const std::exception& error) {
        fault = std::string(error.what()) + "\n";
    }
    std::lock_guard lock(host.mutex);
    if (job.cancelled) return host.flush();
    host.write(job.id + " " + std::to_string(processes.size()) + "\n" + fault);
    for (Process& process : processes) process.report();
    host.end_reply(queue.length() > LONG_QUEUE);
}

void work(std::string root, int worker, unsigned first_user, const std::vector<Fd>& readable) try {
    std::deque<Cell> cells;
    for (unsigned number : {2 * worker, 2 * worker + 1}) {
        unsigned user = first_user ? first_user + number : 0;
        if (user) setfsgid(user);  // shares the folder with that user's group, which takes no CAP_CHOWN
        cells.emplace_back(root + "/" + std::to_string(number), user, readable);
    }
    for (std::shared_ptr<Job> job; (job = queue.take(job));) {
        serve(*job, cells);
        for (size_t side = 0; side < job->commands.size(); side++) cells[side].folder.empty();
    }
} catch (const std::exception& error) {
    fprintf(stderr, "%s\n", error.what());
    queue.close();
    close(STDOUT_FILENO);  // the host sees this and hangs up
}

int main(int count, char** arguments) try {
    if (count < 4) throw std::runtime_error("usage: supervisor WORKERS FIRST_USER PARENT_FOLDER READABLE_PATH...");
    unsigned first_user = std::stoul(arguments[2]);
    if (!first_user && landlock_version() <= 0) throw std::runtime_error("this kernel has no Landlock (Linux 5.13 or later)");
    // Programs inherit this, so an interactor outlives a solution that stops listening.
    signal(SIGPIPE, SIG_IGN);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    umask(0);
    rlimit files;
    getrlimit(RLIMIT_NOFILE, &files), files.rlim_cur = files.rlim_max, setrlimit(RLIMIT_NOFILE, &files);
    std::vector<Fd> readable;
    for (int index = 4; index < count; index++)
        if (Fd path(open(arguments[index], O_PATH | O_CLOEXEC)); path >= 0) readable.push_back(std::move(path));
    std::string root = std::string(arguments[3]) + "/solvita-XXXXXX";
    if (!mkdtemp(root.data())) must(-1, "make a work folder");
    if (first_user) chmod(root.c_str(), 0711);

    std::vector<std::thread> workers;
    for (int worker = 0; worker < std::stoi(arguments[1]); worker++)
        workers.emplace_back(work, root, worker, first_user, std::cref(readable));
    try {
        for (Requests requests; auto job = requests.next();) {
            if (!job->commands.empty()) {
                queue.add(job);
                continue;
            }
            queue.cancel(job->id);
            std::lock_guard lock(host.mutex);
            host.flush();  // replies may have been waiting for this job's
        }
    } catch (const std::exception& error) {
        fprintf(stderr, "%s\n", error.what());
    }
    queue.close();
    for (std::thread& worker : workers) worker.join();
    return rmdir(root.c_str());
} catch (const std::exception& error) {
    fprintf(stderr, "%s\n", error.what());
    return 1;
}
