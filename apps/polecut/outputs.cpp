#include "outputs.h"

#include <fmt/core.h>

#include <algorithm>

#include "console.h"
#include "core/spelling.h"
#include "job/depfile.h"
#include "progress_bar.h"
#include "report/preview.h"
#include "report/summary_line.h"

namespace polecut {
namespace {

bool is_picture(const std::string& path) { return lower_case(path).ends_with(".png"); }

bool is_page(const std::string& path) {
    return lower_case(path).ends_with(".html") || lower_case(path).ends_with(".htm");
}

std::vector<std::string> names_of(const std::vector<File>& files) {
    std::vector<std::string> names(files.size());
    std::ranges::transform(files, names.begin(), &File::name);
    return names;
}

}  // namespace

void Outputs::declare(Arguments& arguments) {
    arguments.text("--report", "FILE", report_, "Write the summary's figures as JSON");
    arguments.option("--preview", "FILE",
                     "Write a .html page to explore, with a set-up sheet, or a .png picture",
                     [&](const std::string& path) {
                         if (!is_picture(path) && !is_page(path))
                             throw InputError("--preview", "the file's name must end in .html or .png");
                         preview_ = path;
                     });
    arguments.text("--depfile", "FILE", depfile_,
                   "Write a rule for make that lists every file that was read");
}

void Outputs::plan(const std::string& result, std::vector<std::string> inputs) {
    inputs_ = std::move(inputs);
    std::vector<std::string> outputs{result, preview_, report_};
    std::erase(outputs, "");
    if (!depfile_.empty()) {
        depfile_text(outputs, inputs_);  // it refuses what make could not read
        outputs.push_back(depfile_);
    }
    require_distinct(outputs, inputs_);
    std::ranges::for_each(outputs, require_writable);
}

void Outputs::draw(const Input& input, std::span<const File> programs, const Verification* verification) {
    if (!wants_preview()) return;
    const bool has_part = !input.name.empty();
    const PreviewSubject subject{input.model,
                                 has_part ? input.name : programs.front().name,
                                 has_part ? input.origin : "X0 Y0 Z0 of the program",
                                 input.digitised,
                                 programs,
                                 verification};
    preview_bytes_ = is_picture(preview_) ? preview_png(subject) : preview_html(subject);
}

void Outputs::write(std::vector<File> results, const std::function<std::string()>& report) {
    if (wants_preview()) results.push_back({preview_, std::move(preview_bytes_)});
    if (!report_.empty()) results.push_back({report_, report()});
    if (!depfile_.empty()) results.push_back({depfile_, depfile_text(names_of(results), inputs_)});
    write_apart(results, inputs_);
}

void declare_output(Arguments& arguments, std::string& path, const std::string& help) {
    arguments.option("-o,--output", "FILE", help, [&path](const std::string& value) {
        if (value.empty())
            throw InputError("--output", "is empty; give a file's name, or - for standard output");
        path = value;
    });
}

void write_apart(const std::vector<File>& files, const std::vector<std::string>& inputs) {
    require_distinct(names_of(files), inputs);
    clear_progress();  // the result may go to the same terminal
    write_files(files);
    for (const std::string& input : inputs) print_detail(summary_line("read", input));
    for (const File& file : files)
        print_detail(summary_line("wrote", fmt::format("{}, {} bytes", file.name, file.bytes.size())));
}

}  // namespace polecut
