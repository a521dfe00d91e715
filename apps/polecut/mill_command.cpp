#include <algorithm>
#include <array>

#include "commands.h"
#include "console.h"
#include "core/lengths.h"
#include "job_options.h"
#include "job_outputs.h"
#include "machine_options.h"
#include "operation_options.h"
#include "settings.h"

namespace polecut {
namespace {

constexpr double kDefaultAllowance = 0.3;

/// The settings of --tool that hold for --rough too.
constexpr std::array kSharedKeys{"feed",     "plunge_feed", "rpm",      "tolerance",
                                 "stepdown", "boundary",    "direction"};

bool is_shared(const Setting& setting) { return std::ranges::count(kSharedKeys, setting.key) > 0; }

bool is_speed(const Setting& setting) { return setting.key.ends_with("feed") || setting.key == "rpm"; }

/// The short way to write a job: it puts its options into the words of a job file, and runs or prints those.
class Mill final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input_files(arguments, given_.part_files);
        offer_settings<OperationOptions>(arguments, finish_);
        offer_settings<GeneralOptions>(arguments, given_.general);
        arguments.group("More tools");
        arguments.text("--rough", "TOOL", rough_, "Clear the stock with this tool first").suggestions =
            tool_suggestions();
        arguments.length("--allowance", allowance_, "What roughing leaves for the finish (default: 0.3)");
        arguments.text("--rest", "TOOL", rest_, "Cut what --tool could not reach with this smaller one")
            .suggestions = tool_suggestions();
        offer_settings<PartOptions>(arguments, given_.part);
        offer_settings<MachineOptions>(arguments, given_.machine);
        outputs_.declare(arguments);
        arguments.flag("--print-job", print_job_, "Print the job file for \"polecut run\", and mill nothing");
    }

    void run() override {
        PrintedWarnings warnings;
        const JobFile words = job_file();
        const Job job = make_job(words, warnings.list);
        if (print_job_)
            return write_apart({{std::string(kStandardStream), job_file_text(words)}}, job.files());
        outputs_.produce(job, warnings.list);
    }

private:
    [[nodiscard]] JobFile job_file() const {
        JobFile job = given_;
        separate_placement(job);
        settle_environment(job);
        add_operations(job);
        return job;
    }

    void add_operations(JobFile& job) const {
        JobSection finish = finish_;
        if (finish.find("tool") == nullptr) throw InputError("give the tool with -t, such as -t ball:6");
        if (allowance_ && rough_.empty())
            throw InputError("--allowance", "is what --rough leaves; give that too, or use --leave");
        if (!rough_.empty() || !rest_.empty()) {
            std::ranges::copy_if(finish.settings, std::back_inserter(job.defaults.settings), is_shared);
            // Speeds stay as well: they override those of --tool, and are only defaults for the other tools.
            std::erase_if(finish.settings,
                          [](const Setting& setting) { return is_shared(setting) && !is_speed(setting); });
        }
        if (!rough_.empty()) job.operations.push_back(roughing(finish));
        job.operations.push_back(finish);
        if (!rest_.empty()) job.operations.push_back(rest(finish));
    }

    [[nodiscard]] JobSection roughing(const JobSection& finish) const {
        if (allowance_.value_or(0) < 0) throw InputError("--allowance", "cannot be negative");
        const Setting* leave = finish.find("leave");
        const double total = allowance_.value_or(kDefaultAllowance) +
                             (leave != nullptr ? parse_length(leave->value, "--leave") : 0);
        return {{{"tool", rough_}, {"strategy", "rough"}, {"leave", format_decimal(total, 9)}}};
    }

    [[nodiscard]] JobSection rest(const JobSection& finish) const {
        JobSection section{{{"tool", rest_}, {"rest", "true"}}};
        std::ranges::copy_if(
            finish.settings, std::back_inserter(section.settings), [](const Setting& setting) {
                return setting.key != "tool" && setting.key != "stepover" && !is_speed(setting);
            });
        return section;
    }

    JobFile given_;  ///< without its operations
    JobSection finish_;
    std::string rough_;
    std::optional<double> allowance_;
    std::string rest_;
    JobOutputs outputs_;
    bool print_job_ = false;
};

}  // namespace

CommandEntry mill_command() {
    return {"mill", "Write the program that cuts a part",
            "polecut mill bonnet.xyz -m grbl -t ball:6 -o bonnet.nc", std::make_unique<Mill>()};
}

}  // namespace polecut
