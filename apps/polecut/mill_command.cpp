#include "commands.h"
#include "console.h"
#include "contact/tool_library.h"
#include "input_options.h"
#include "job/boundary.h"
#include "job_outputs.h"
#include "machine_options.h"
#include "operation_options.h"

namespace polecut {
namespace {

class Mill final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.group("Tool");
        arguments.text("-t,--tool", "TOOL", tool_,
                       "ball:D, flat:D, bull:D,CORNER, vee:D,ANGLE or taper:D,TIP_RADIUS,ANGLE,\n"
                       "then any of ,flute=L ,shank=D ,stickout=L ,holder=D; or a library's tool");
        arguments.text("--tools", "FILE", library_, "A tool library (default: $POLECUT_TOOLS)");
        arguments.length("--feed", operation_.speeds.feed, "Cutting feed per minute");
        arguments.length("--plunge-feed", operation_.speeds.plunge_feed,
                         "Feed per minute of moves that go mostly down");
        arguments.number("--rpm", "SPEED", operation_.speeds.rpm, "Spindle speed");
        declare_operation(arguments, operation_, boundary_);
        declare_input(arguments, input_);
        machine_.declare(arguments);
        outputs_.declare(arguments);
    }

    void run() override {
        PrintedWarnings warnings;
        if (tool_.empty()) throw InputError("give the tool with -t, such as -t ball:6");
        operation_.tool = choose_tool(
            tool_, library_.empty() ? std::vector<Tool>{} : read_tool_library(read_file(library_)));
        operation_.validate();
        if (!boundary_.empty())
            operation_.boundary = load_boundary(boundary_, operation_.tolerance, warnings.list);
        input_.smoothing.tolerance = operation_.tolerance;
        outputs_.produce({input_, std::nullopt, machine_.profile(), {operation_}},
                         {machine_.name(), library_, boundary_}, warnings.list);
    }

private:
    InputOptions input_;
    Operation operation_;
    std::string tool_;
    std::string library_ = from_environment("POLECUT_TOOLS", "");
    std::string boundary_;
    MachineOptions machine_;
    JobOutputs outputs_;
};

}  // namespace

CommandEntry mill_command() {
    return {"mill", "Write the program that cuts a part",
            "polecut mill bonnet.xyz -m grbl -t ball:6 -o bonnet.nc", std::make_unique<Mill>()};
}

}  // namespace polecut
