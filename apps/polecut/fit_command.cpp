#include "cad/model_files.h"
#include "commands.h"
#include "console.h"
#include "input_options.h"
#include "job/describe.h"
#include "outputs.h"

namespace polecut {
namespace {

class Fit final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input_files(arguments, input_.paths);
        declare_input_options(arguments, input_);
        arguments.group("Output");
        declare_output(
            arguments, output_,
            ".json (a pole file), .step, .igs, .stl, or .dxf for curves (default: poles on standard output)");
        arguments.length("--tolerance", input_.smoothing.tolerance,
                         "How near STL facets lie, and how much noise is worth a warning (default: 0.01)");
        outputs_.declare(arguments);
    }

    void run() override {
        PrintedWarnings warnings;
        const double tolerance = input_.smoothing.tolerance;
        if (tolerance <= 0) throw InputError("--tolerance", "must be above 0");
        outputs_.plan(output_, input_.paths);

        const Input input = load_input(input_, warnings.list);
        const Description description(input, Description::Depth::fit);
        outputs_.draw(input);
        outputs_.write({{output_, model_file_bytes(input.model, output_, tolerance, warnings.list)}},
                       [&] { return description.json(warnings.list); });
        print_summary(description.text());
    }

private:
    InputOptions input_;
    std::string output_{kStandardStream};
    Outputs outputs_;
};

}  // namespace

CommandEntry fit_command() {
    return {"fit", "Smooth points into curves or a surface, and write them as poles or for CAD",
            "polecut fit bonnet.xyz -o bonnet.step", std::make_unique<Fit>()};
}

}  // namespace polecut
