#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "arguments.h"
#include "job/job_file.h"

namespace polecut {

/// Options that were declared for the command line, held so that a job can set them by key. Through it every
/// option is a setting of job files too, with the same parser and the same messages.
class OptionTable {
public:
    /// The table of what `options->declare(Arguments&)` declares.
    template <class Options>
    static OptionTable of(std::shared_ptr<Options> options = std::make_shared<Options>()) {
        return {options, [&](Arguments& arguments) { options->declare(arguments); }};
    }
    ~OptionTable();
    OptionTable(const OptionTable&) = delete;
    OptionTable& operator=(const OptionTable&) = delete;

    /// The keys of the options in the groups whose titles begin so.
    [[nodiscard]] std::vector<std::string> keys(const std::string& group = {}) const;
    /// Reads the settings into the targets. Throws InputError.
    void apply(const JobSection& section);

    /// Offers the options on a command, which then only notes what it is given.
    void offer(Arguments& command);
    [[nodiscard]] JobSection given() const;
    [[nodiscard]] const std::vector<std::string>& given_files() const { return files_; }

private:
    struct Given {
        std::optional<std::string> value;
        bool flag = false;
    };

    OptionTable(std::shared_ptr<void> targets, const std::function<void(Arguments&)>& declare);

    std::shared_ptr<void> targets_;
    std::unique_ptr<CLI::App> options_;
    std::map<std::string, Given> given_;
    std::vector<std::string> files_;
};

/// The options with the section's settings read into them. Throws InputError.
template <class Options>
Options with_settings(const JobSection& section, Options options = {}) {
    const auto targets = std::make_shared<Options>(std::move(options));
    OptionTable::of(targets).apply(section);
    return *targets;
}

}  // namespace polecut
