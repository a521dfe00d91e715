#pragma once

#include <string>
#include <string_view>

namespace polecut::test {

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// A temporary folder in which a test writes files and runs programs as a user would.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    [[nodiscard]] std::string path(std::string_view name) const;
    [[nodiscard]] bool has(std::string_view name) const;
    [[nodiscard]] std::string read(std::string_view name) const;
    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view content) const;

    /// Runs a shell command in the folder, with the built `polecut` on the PATH.
    [[nodiscard]] Outcome run(std::string_view command) const;

private:
    std::string folder_;
};

}  // namespace polecut::test
