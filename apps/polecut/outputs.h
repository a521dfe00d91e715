#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "arguments.h"
#include "job/input.h"
#include "report/verify_report.h"

namespace polecut {

/// The files that a command writes beside its result, and the writing of them all.
class Outputs {
public:
    /// Declares --report, --preview and --depfile.
    void declare(Arguments& arguments);

    /// Takes note of all that the command reads, and refuses before the work begins an output that would
    /// replace some of it. `result` is empty for a command that has none. Throws InputError.
    void plan(const std::string& result, std::vector<std::string> inputs);

    [[nodiscard]] bool wants_preview() const { return !preview_.empty(); }
    /// Makes the preview, if it is wanted: of a part, with its programs if it has any.
    void draw(const Input& input, std::span<const File> programs = {},
              const Verification* verification = nullptr);

    /// Writes the results, the preview, the report and the depfile: all of them or none. Throws InputError.
    void write(std::vector<File> results, const std::function<std::string()>& report);

private:
    std::string report_;
    std::string preview_;
    std::string depfile_;
    std::string preview_bytes_;
    std::vector<std::string> inputs_;
};

/// Declares -o.
void declare_output(Arguments& arguments, std::string& path, const std::string& help);

/// Writes files that replace none of the inputs, and lists both for -v. Throws InputError.
void write_apart(const std::vector<File>& files, const std::vector<std::string>& inputs);

}  // namespace polecut
