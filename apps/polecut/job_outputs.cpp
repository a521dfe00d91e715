#include "job_outputs.h"

#include "console.h"
#include "core/spelling.h"
#include "job/verification.h"
#include "machine/program_files.h"
#include "report/summary_line.h"

namespace polecut {

void JobOutputs::declare(Arguments& arguments) {
    arguments.group("Output");
    declare_output(arguments, output_, "The program (default: standard output)");
    outputs_.declare(arguments);
    arguments.flag("--verify", verify_,
                   "Read the program back and simulate it; write nothing if it has a fault");
}

std::string JobOutputs::simulate(const Job& job, const Milled& milled, Warnings& warnings) {
    const Verification result(milled.programs, setup_of(job, milled.input.model), warnings);
    if (!result.passed() && verify_) throw PromiseError("nothing is written, because " + result.fault_list());
    if (!result.passed()) warnings.push_back(result.fault_list());
    outputs_.draw(milled.input, milled.programs, &result);
    return verify_ ? summary_line("verified", "from the program's text:") + result.figures() : "";
}

void JobOutputs::produce(const Job& job, Warnings& warnings) {
    outputs_.plan(output_, job.files());
    Milled milled = mill(job, output_, warnings);
    const std::string verified = verify_ || outputs_.wants_preview() ? simulate(job, milled, warnings) : "";
    if (const auto others = other_programs(output_, milled.report.programs); !others.empty())
        warnings.push_back("an earlier run has left " + join(others, ", ") +
                           ", which this one does not replace; delete what must not be cut");
    outputs_.write(std::move(milled.programs), [&] { return report_json(milled.report, warnings); });
    print_summary(summary_text(milled.report) + verified);
}

}  // namespace polecut
