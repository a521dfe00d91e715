#include "commands.h"
#include "console.h"
#include "input_options.h"
#include "job/describe.h"
#include "outputs.h"

namespace polecut {
namespace {

class Info final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input_files(arguments, input_.paths);
        declare_input_options(arguments, input_);
        arguments.group("Output");
        arguments.flag("--json", json_, "Print the figures as JSON");
    }

    void run() override {
        PrintedWarnings warnings;
        const Input input = load_input(input_, warnings.list);
        const Description description(input, Description::Depth::info);
        write_apart(
            {{std::string(kStandardStream), json_ ? description.json(warnings.list) : description.text()}},
            input_.paths);
    }

private:
    InputOptions input_;
    bool json_ = false;
};

}  // namespace

CommandEntry info_command() {
    return {"info", "Tell what was read, its size and noise, and the largest ball that fits",
            "polecut info probe-log.txt", std::make_unique<Info>()};
}

}  // namespace polecut
