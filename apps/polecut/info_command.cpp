#include "commands.h"
#include "console.h"
#include "input_options.h"
#include "job/describe.h"

namespace polecut {
namespace {

class Info final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_input(arguments, input_);
        arguments.group("Output");
        arguments.flag("--json", json_, "Print the figures as JSON");
    }

    void run() override {
        PrintedWarnings warnings;
        const Input input = load_input(input_, warnings.list);
        const Description description(input, Description::Depth::info);
        write_file(std::string(kStandardStream),
                   json_ ? description.json(warnings.list) : description.text());
    }

private:
    InputOptions input_;
    bool json_ = false;
};

}  // namespace

CommandEntry info_command() {
    return {"info", "Tell what was read and how, its size and noise, and the largest ball that fits",
            "polecut info probe-log.txt", std::make_unique<Info>()};
}

}  // namespace polecut
