#include "cad/model_files.h"
#include "commands.h"
#include "console.h"
#include "input_options.h"
#include "job/describe.h"
#include "preview_option.h"

namespace polecut {
namespace {

class Fit final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input(arguments, input_);
        arguments.group("Output");
        arguments.text(
            "-o,--output", "FILE", output_,
            ".json (a pole file), .step, .igs, .stl, or .dxf for curves (default: poles on standard output)");
        arguments.length("--tolerance", input_.smoothing.tolerance,
                         "How near STL facets lie, and how much noise is worth a warning (default: 0.01)");
        arguments.text("--report", "FILE", report_, "Write the summary's figures as JSON");
        preview_.declare(arguments);
    }

    void run() override {
        PrintedWarnings warnings;
        const double tolerance = input_.smoothing.tolerance;
        if (tolerance <= 0) throw InputError("--tolerance", "must be above 0");
        std::vector outputs{output_, report_, preview_.path()};
        std::erase(outputs, "");
        require_distinct(outputs, input_.paths);

        const Input input = load_input(input_, warnings.list);
        const Description description(input, Description::Depth::fit);
        std::vector<File> files;
        files.push_back({output_, model_file_bytes(input.model, output_, tolerance, warnings.list)});
        if (!report_.empty()) files.push_back({report_, description.json(warnings.list)});
        if (preview_.wanted()) files.push_back(preview_.file(input));
        write_files(files);
        print_summary(description.text());
    }

private:
    InputOptions input_;
    std::string output_{kStandardStream};
    std::string report_;
    PreviewOption preview_;
};

}  // namespace

CommandEntry fit_command() {
    return {"fit", "Smooth points into curves or a surface, and write them as poles or for CAD",
            "polecut fit bonnet.xyz -o bonnet.step", std::make_unique<Fit>()};
}

}  // namespace polecut
