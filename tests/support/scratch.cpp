#include "support/scratch.h"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "core/files.h"

namespace polecut::test {

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "polecut-test-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot create " + folder_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(std::string_view name) const { return fmt::format("{}/{}", folder_, name); }

bool Scratch::has(std::string_view name) const { return std::filesystem::exists(path(name)); }

std::string Scratch::read(std::string_view name) const { return read_file(path(name)).bytes; }

std::string Scratch::write(std::string_view name, std::string_view content) const {
    write_file(path(name), content);
    return path(name);
}

Outcome Scratch::run(std::string_view command) const {
    const std::string programs = std::filesystem::path(POLECUT_PROGRAM).parent_path();
    const std::string script =
        fmt::format("cd '{}' && unset POLECUT_MACHINE && PATH='{}':$PATH && ({}\n) </dev/null >.out 2>.err",
                    folder_, programs, command);
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

}  // namespace polecut::test
