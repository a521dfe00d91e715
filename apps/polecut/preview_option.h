#pragma once

#include <span>
#include <string>

#include "arguments.h"
#include "job/input.h"
#include "report/verify_report.h"

namespace polecut {

/// The --preview option.
class PreviewOption {
public:
    void declare(Arguments& arguments);

    [[nodiscard]] bool wanted() const { return !path_.empty(); }
    [[nodiscard]] const std::string& path() const { return path_; }
    /// The preview of a part, with its programs if it has any.
    [[nodiscard]] File file(const Input& input, std::span<const File> programs = {},
                            const Verification* verification = nullptr) const;

private:
    std::string path_;
    bool is_picture_ = false;
};

}  // namespace polecut
