#include "cad/converter.h"

#include <fmt/core.h>

#include <filesystem>
#include <sstream>

#include "cad/subprocess.h"
#include "poles/pole_file.h"

namespace polecut {
namespace {

namespace fs = std::filesystem;

/// The converter lies beside the running program, in the libexec folder of its installation, or, for the
/// tests and benchmarks of a build folder, one folder up.
std::string converter_path(const std::string& name) {
    std::error_code ignored;
    const fs::path folder = fs::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const fs::path& place : {folder, folder.parent_path() / "libexec", folder.parent_path()})
        if (const fs::path path = place / "polecut-cad"; fs::is_regular_file(path, ignored)) return path;
    throw InputError(name, fmt::format("STEP, IGES and BREP files need the program polecut-cad, which is "
                                       "neither in {} nor in ../libexec; install it there",
                                       folder.string()));
}

/// Sound files take about half a second per megabyte.
std::chrono::seconds patience_for(std::size_t bytes) {
    constexpr std::size_t kLeastSeconds = 30;
    constexpr std::size_t kBytesPerSecond = 50'000;
    return std::chrono::seconds(kLeastSeconds + bytes / kBytesPerSecond);
}

std::string convert(const std::string& action, const std::string& format, const File& input,
                    Warnings& warnings) {
    const std::chrono::seconds patience = patience_for(input.bytes.size());
    Finished run = run_program({converter_path(input.name), action, format}, input.bytes, patience);
    const auto fail = [&](const std::string& fate) {
        throw InputError(input.name,
                         fmt::format("OpenCASCADE {} trying to {} this {} file; {}", fate, action, format,
                                     action == "read" ? "it is probably damaged, so export it again"
                                                      : "choose another format"));
    };
    if (run.how == Finished::How::timed_out) fail(fmt::format("was stopped after {} s of", patience.count()));
    if (run.how == Finished::How::crashed) fail(fmt::format("crashed (signal {})", run.status));
    if (run.status != 0 && run.err.empty()) fail("gave up");
    if (run.status != 0) throw InputError(input.name, run.err.substr(0, run.err.find('\n')));
    std::istringstream lines(run.err);
    for (std::string line; std::getline(lines, line);) warnings.push_back(input.name + ": " + line);
    return std::move(run.out);
}

}  // namespace

Model read_cad(const File& file, const std::string& format, Warnings& warnings) {
    return read_pole_file({file.name + " (as poles)", convert("read", format, file, warnings)});
}

std::string cad_bytes(const Model& model, const std::string& format, const std::string& name,
                      Warnings& warnings) {
    return convert("write", format, {name, pole_file_text(model)}, warnings);
}

}  // namespace polecut
