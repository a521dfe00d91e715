#include "job_outputs.h"

#include <fmt/core.h>

#include "console.h"
#include "job/depfile.h"
#include "job/verification.h"

namespace polecut {

void JobOutputs::declare(Arguments& arguments) {
    arguments.group("Output");
    arguments.text("-o,--output", "FILE", output_, "The program (default: standard output)");
    arguments.text("--report", "FILE", report_, "Write the summary's figures as JSON");
    arguments.text("--depfile", "FILE", depfile_,
                   "Write a rule for make that lists every file that was read");
    preview_.declare(arguments);
    arguments.flag("--verify", verify_,
                   "Read the program back and simulate it; write nothing if it has a fault");
}

std::string JobOutputs::simulate(const Job& job, const Milled& milled, std::vector<File>& files,
                                 Warnings& warnings) const {
    const Verification result(milled.programs, setup_of(job, milled.input.model), warnings);
    if (!result.passed() && verify_) throw PromiseError("nothing is written, because " + result.fault_list());
    if (!result.passed()) warnings.push_back(result.fault_list());
    if (preview_.wanted()) files.push_back(preview_.file(milled.input, milled.programs, &result));
    return verify_ ? "verified  from the program's text:\n" + result.figures() : "";
}

void JobOutputs::produce(const Job& job, std::vector<std::string> inputs, Warnings& warnings) const {
    Milled milled = mill(job, output_, warnings);
    std::vector<File> files;
    const std::string verified = verify_ || preview_.wanted() ? simulate(job, milled, files, warnings) : "";
    files.insert(files.begin(), std::make_move_iterator(milled.programs.begin()),
                 std::make_move_iterator(milled.programs.end()));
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
    for (const std::string& input : inputs) print_detail("read      " + input);
    for (const File& file : files)
        print_detail(fmt::format("wrote     {}, {} bytes", file.name, file.bytes.size()));
    print_summary(summary_text(milled.report) + verified);
}

}  // namespace polecut
