#include "job_outputs.h"

#include "console.h"
#include "job/depfile.h"
#include "job/mill.h"

namespace polecut {

void JobOutputs::declare(Arguments& arguments) {
    arguments.group("Output");
    arguments.text("-o,--output", "FILE", output_, "The program (default: standard output)");
    arguments.text("--report", "FILE", report_, "Write the summary's figures as JSON");
    arguments.text("--depfile", "FILE", depfile_,
                   "Write a rule for make that lists every file that was read");
}

void JobOutputs::produce(const Job& job, std::vector<std::string> inputs, Warnings& warnings) const {
    Milled milled = mill(job, output_, warnings);
    std::vector<File> files = std::move(milled.programs);
    if (!report_.empty()) files.push_back({report_, report_json(milled.report, warnings)});

    std::vector<std::string> outputs;
    outputs.reserve(files.size());
    for (const File& file : files) outputs.push_back(file.name);
    inputs.insert(inputs.end(), job.input.paths.begin(), job.input.paths.end());
    if (!depfile_.empty()) {
        files.push_back({depfile_, depfile_text(outputs, inputs)});
        outputs.push_back(depfile_);
    }
    require_distinct(outputs, inputs);
    write_files(files);
    print_summary(summary_text(milled.report));
}

}  // namespace polecut
