#include "commands.h"
#include "console.h"
#include "job_options.h"
#include "job_outputs.h"
#include "machine_options.h"
#include "option_table.h"

namespace polecut {
namespace {

class Run final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.word("JOB", path_,
                       "A job file, such as \"polecut mill --print-job\" writes; - is standard input");
        machine_.offer(arguments);
        outputs_.declare(arguments);
    }

    void run() override {
        PrintedWarnings warnings;
        if (path_.empty()) throw InputError("give the job file, such as polecut run mould.json");
        const Job job = read_job(path_, warnings.list, machine_.given());
        outputs_.produce(job, job.sources, warnings.list);
    }

private:
    std::string path_;
    OptionTable machine_ = OptionTable::of<MachineOptions>();
    JobOutputs outputs_;
};

}  // namespace

CommandEntry run_command() {
    return {"run", "Write the program for a job file of several tools and operations",
            "polecut run mould.json -o mould.nc", std::make_unique<Run>()};
}

}  // namespace polecut
