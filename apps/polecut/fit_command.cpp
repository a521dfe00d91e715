#include "commands.h"
#include "console.h"
#include "input_options.h"
#include "poles/pole_file.h"

namespace polecut {
namespace {

class Fit final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input(arguments, input_);
        arguments.group("Output");
        arguments.text("-o,--output", "FILE", output_, "The pole file (default: standard output)");
    }

    void run() override {
        PrintedWarnings warnings;
        require_distinct({output_}, input_.paths);
        write_file(output_, pole_file_text(load_input(input_, warnings.list).model));
    }

private:
    InputOptions input_;
    std::string output_{kStandardStream};
};

}  // namespace

CommandEntry fit_command() {
    return {"fit", "Smooth points into pole curves or a pole surface",
            "polecut fit bonnet.xyz -o bonnet.json", std::make_unique<Fit>()};
}

}  // namespace polecut
