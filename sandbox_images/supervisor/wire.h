// Requests from the host. One is a series of fields, each "key length\n" and that many bytes. Its last field
// is the verb: run, cancel, put or drop. solvita/sandbox/wire.py is the other end.
#pragma once
#include <atomic>
#include <cstdio>
#include <map>
#include <memory>
#include <vector>

#include "files.h"

enum class Kind { program, sanitized, compiler };

struct Command {
    Kind kind = Kind::program;
    std::shared_ptr<Fd> executable;  // else arguments[0] is a path
    std::vector<std::string> arguments, variables;
    Fd input;
    std::vector<std::pair<std::string, Fd>> files;
    std::string collect;  // a file to send back
    std::vector<std::string> readable;  // single files of the system that its runtime needs
    bool makes_folders = false;  // inside its own; only a compiler may
    long cpu_ms = 0, memory_kb = 0, output_bytes = 0;
};

struct Job {
    std::string id, lane;
    bool alone = false, transcript = false;
    std::vector<Command> commands;  // a second one is the first one's interactor
    std::atomic<bool> cancelled{false};
};

class Requests {
    std::map<std::string, std::shared_ptr<Fd>> executables;
    size_t length = 0;

    void take(char* into, size_t size) {
        if (fread(into, 1, size, stdin) != size) throw std::runtime_error("the host went away");
    }
    std::string text() {
        std::string value(length, '\0');
        take(value.data(), length);
        return value;
    }
    Fd data() {
        Fd file = memory_file();
        char block[1 << 16];
        for (size_t size; (size = std::min(length, sizeof block)); length -= size)
            take(block, size), write_all(file, block, size);
        must(fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK), "seal");
        lseek(file, 0, SEEK_SET);
        return file;
    }
    void describe(Command& command, const std::string& key, const std::string& name) {
        if (key == "executable") command.executable = executables.at(text());
        else if (key == "argument") command.arguments.push_back(text());
        else if (key == "variable") command.variables.push_back(text());
        else if (key == "input") command.input = data();
        else if (key == "file") command.files.emplace_back(name, data());
        else if (key == "collect") command.collect = text();
        else if (key == "readable") command.readable.push_back(text());
        else if (key == "makes_folders") command.makes_folders = command.kind == Kind::compiler;
        else if (key == "cpu_ms") command.cpu_ms = std::stol(text());
        else if (key == "memory_kb") command.memory_kb = std::stol(text());
        else if (key == "output_bytes") command.output_bytes = std::stol(text());
        else throw std::runtime_error("unknown field " + key);
    }

public:
    // The next job to run, or with no commands the job to cancel, or null once the host is gone.
    std::shared_ptr<Job> next() {
        auto job = std::make_shared<Job>();
        std::string name;
        for (char word[32]; scanf("%31s %zu", word, &length) == 2 && getchar() == '\n';) {
            std::string key = word;
            if (key == "run" || key == "cancel") return job->id = text(), job;
            if (key == "name") name = text();
            else if (key == "put") executables[name] = std::make_shared<Fd>(data());
            else if (key == "drop") executables.erase(text());
            else if (key == "lane") job->lane = text();
            else if (key == "alone") job->alone = true;
            else if (key == "transcript") job->transcript = true;
            else if (key == "command") {
                std::string kind = text();
                job->commands.emplace_back().kind =
                    kind == "compiler" ? Kind::compiler : kind == "sanitized" ? Kind::sanitized : Kind::program;
            } else describe(job->commands.at(job->commands.size() - 1), key, name);
        }
        return nullptr;
    }
};
