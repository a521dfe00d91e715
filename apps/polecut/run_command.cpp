#include "commands.h"
#include "console.h"
#include "job_options.h"
#include "job_outputs.h"
#include "machine_options.h"
#include "settings.h"

namespace polecut {
namespace {

class Run final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.word("JOB", path_,
                       "A job file, such as \"polecut mill --print-job\" writes; - is standard input");
        offer_settings<MachineOptions>(arguments, machine_);
        outputs_.declare(arguments);
    }

    void run() override {
        PrintedWarnings warnings;
        const Job job = read_job(path_, warnings.list, machine_);
        outputs_.produce(job, warnings.list);
    }

private:
    std::string path_;
    JobSection machine_;
    JobOutputs outputs_;
};

}  // namespace

CommandEntry run_command() {
    return {"run", "Write the program for a job file of several tools and operations",
            "polecut run mould.json -o mould.nc", std::make_unique<Run>()};
}

}  // namespace polecut
