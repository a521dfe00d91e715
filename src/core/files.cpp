#include "core/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <list>
#include <optional>
#include <system_error>

#include "core/errors.h"
#include "core/held_signals.h"
#include "core/limits.h"

namespace polecut {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, const std::string& action) {
    throw InputError(name, "cannot " + action + ": " + std::generic_category().message(errno));
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    [[nodiscard]] int number() const { return number_; }

private:
    int number_;
};

void write_all(const Descriptor& file, std::string_view bytes, const std::string& name) {
    if (file.number() < 0) fail(name, "write it");
    while (!bytes.empty()) {
        const ssize_t written = write(file.number(), bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail(name, "write it");
        if (written > 0) bytes.remove_prefix(written);
    }
}

/// The path with its symbolic links followed, so that replacing the file leaves a link to it in place.
fs::path resolved(const std::string& path) {
    std::error_code error;
    const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? fs::path(path) : target;
}

/// A file's next content, kept beside it until `publish` renames it into place.
class Draft {
public:
    explicit Draft(const std::string& name) : name_(name), target_(resolved(name)) {}
    ~Draft() {
        if (!path_.empty()) unlink(path_.c_str());
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    void fill(std::string_view bytes) {
        require_writable(name_);
        std::error_code ignored;
        const fs::file_status old = fs::status(target_, ignored);
        const Descriptor file(create());
        write_all(file, bytes, name_);
        if (fsync(file.number()) != 0 && errno != EINVAL) fail(name_, "write it");
        if (fs::exists(old)) fs::permissions(path_, old.permissions(), ignored);
    }

    void publish() {
        if (rename(path_.c_str(), target_.c_str()) != 0) fail(name_, "replace it");
        path_.clear();
    }

private:
    int create() {
        for (int attempt = 0;; ++attempt) {
            const fs::path path = target_.parent_path() /
                                  (".polecut-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
            const int number = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (number >= 0) path_ = path;
            if (number >= 0 || errno != EEXIST) return number;
        }
    }

    std::string name_;
    fs::path target_;
    fs::path path_;
};

/// The file behind a path, if there is one. `stream` is the descriptor that "-" stands for.
std::optional<struct stat> status_of(const std::string& path, int stream) {
    struct stat status {};
    if ((path == kStandardStream ? fstat(stream, &status) : stat(path.c_str(), &status)) != 0)
        return std::nullopt;
    return status;
}

/// Whether writing the output would spoil the other file. A terminal or a socket carries text both ways.
bool collides(const std::string& output, const std::string& other, int others_stream) {
    const auto a = status_of(output, STDOUT_FILENO);
    const auto b = status_of(other, others_stream);
    if (!a || !b) return !a && !b && resolved(output) == resolved(other);
    const bool two_way = others_stream == STDIN_FILENO && S_ISSOCK(a->st_mode);
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && !S_ISCHR(a->st_mode) && !two_way;
}

void replace_files(const std::vector<File>& files) {
    const HeldSignals held;  // until the drafts are in place, or gone
    std::list<Draft> drafts;
    for (const File& file : files)
        if (!is_stream(file.name)) drafts.emplace_back(file.name).fill(file.bytes);
    if (HeldSignals::any_waiting()) throw InputError("interrupted, so nothing is written");
    for (Draft& draft : drafts) draft.publish();
}

}  // namespace

File read_file(const std::string& path) {
    const bool standard = path == kStandardStream;
    File file{standard ? "standard input" : path, {}};
    const Descriptor source(standard ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (source.number() < 0) fail(file.name, "open it");
    if (const auto status = status_of(path, STDIN_FILENO)) {
        limits::kFileSize.require(status->st_size, file.name);
        file.bytes.reserve(status->st_size);
    }
    std::array<char, 1 << 16> chunk{};
    for (ssize_t count = 0; (count = read(source.number(), chunk.data(), chunk.size())) != 0;) {
        if (count < 0 && errno != EINTR) fail(file.name, "read it");
        if (count > 0) file.bytes.append(chunk.data(), count);
        limits::kFileSize.require(file.bytes.size(), file.name);  // a stream tells no size
    }
    return file;
}

bool is_stream(const std::string& path) {
    std::error_code ignored;
    return path == kStandardStream || path == "/dev/stdin" || path == "/dev/stdout" ||
           path == "/dev/stderr" || path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/") ||
           fs::is_other(path, ignored);
}

void require_writable(const std::string& path) {
    if (is_stream(path)) return;
    const fs::path target = resolved(path);
    std::error_code ignored;
    if (fs::is_directory(target, ignored)) throw InputError(path, "is a folder; give the name of a file");
    // A rename would replace even a file that its owner has protected.
    if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path, "write it");
    if (access(target.parent_path().c_str(), W_OK) != 0) fail(path, "write it");
}

void write_files(const std::vector<File>& files) {
    replace_files(files);
    for (const File& file : files) {
        if (file.name == kStandardStream)
            write_all(Descriptor(dup(STDOUT_FILENO)), file.bytes, "standard output");
        else if (is_stream(file.name))
            write_all(Descriptor(open(file.name.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)), file.bytes,
                      file.name);
    }
}

void write_file(const std::string& path, std::string_view bytes) {
    write_files({{path, std::string(bytes)}});
}

void require_distinct(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs) {
    for (auto output = outputs.begin(); output != outputs.end(); ++output) {
        const std::string name = *output == kStandardStream ? "standard output" : *output;
        for (const std::string& input : inputs)
            if (collides(*output, input, STDIN_FILENO))
                throw InputError(name, "is also an input and would be lost; give the output another name");
        for (auto earlier = outputs.begin(); earlier != output; ++earlier)
            if (collides(*output, *earlier, STDOUT_FILENO) ||
                (*output == kStandardStream && *earlier == kStandardStream))
                throw InputError(name, "is named for two outputs; give each a file of its own");
    }
}

}  // namespace polecut
