#include "cad/subprocess.h"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <thread>

#include "core/errors.h"
#include "core/files.h"

namespace polecut {
namespace {

[[noreturn]] void fail(const std::string& action, int error) {
    throw InputError("cannot " + action + ": " + std::generic_category().message(error));
}

class MemoryFile {
public:
    explicit MemoryFile(std::string_view bytes = {}) : number_(memfd_create("polecut", MFD_CLOEXEC)) {
        if (number_ < 0) fail("create a file in memory", errno);
        for (std::size_t done = 0; done < bytes.size();) {
            const ssize_t written =
                pwrite(number_, &bytes[done], bytes.size() - done, static_cast<off_t>(done));
            if (written < 0) {
                const int error = errno;
                close(number_);
                fail("fill a file in memory", error);
            }
            done += written;
        }
    }
    ~MemoryFile() { close(number_); }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] std::string bytes() const {
        return read_file("/proc/self/fd/" + std::to_string(number_)).bytes;
    }

private:
    int number_;
};

pid_t spawn(std::vector<std::string> command, const std::array<MemoryFile, 3>& streams) {
    std::vector<char*> arguments(command.size() + 1, nullptr);
    for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
    if (access(arguments[0], X_OK) != 0) fail("start " + command[0], errno);
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child < 0) fail("start " + command[0], errno);
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);  // however we end, it does not run on alone
        for (int i = 0; i < 3; ++i) dup2(streams[i].number(), i);
        if (getppid() == parent) execv(arguments[0], arguments.data());
        _exit(EXIT_FAILURE);
    }
    return child;
}

/// Counts its naps instead of reading a clock, so that time spent suspended does not use up the patience.
Finished wait_for(pid_t child, std::chrono::milliseconds patience) {
    constexpr std::chrono::milliseconds kNap{4};
    int status = 0;
    for (; patience.count() > 0; patience -= kNap) {
        const pid_t ended = waitpid(child, &status, WNOHANG);
        if (ended < 0) fail("wait for a program", errno);
        if (ended == child)
            return WIFEXITED(status) ? Finished{Finished::How::exited, WEXITSTATUS(status)}
                                     : Finished{Finished::How::crashed, WTERMSIG(status)};
        std::this_thread::sleep_for(kNap);
    }
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    return {Finished::How::timed_out};
}

}  // namespace

Finished run_program(const std::vector<std::string>& command, std::string_view input,
                     std::chrono::milliseconds patience) {
    const std::array<MemoryFile, 3> streams{MemoryFile(input), MemoryFile(), MemoryFile()};
    Finished finished = wait_for(spawn(command, streams), patience);
    finished.out = streams[STDOUT_FILENO].bytes();
    finished.err = streams[STDERR_FILENO].bytes();
    return finished;
}

}  // namespace polecut
