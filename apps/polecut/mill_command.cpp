#include <cstdlib>

#include "commands.h"
#include "console.h"
#include "contact/tool_library.h"
#include "input_options.h"
#include "job/boundary.h"
#include "job/mill.h"

namespace polecut {
namespace {

std::string from_environment(const char* name, const char* fallback) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' ? value : fallback;
}

void override_positive(double& target, const std::optional<double>& value, const char* option) {
    if (value && *value <= 0) throw InputError(option, "must be above 0");
    target = value.value_or(target);
}

class Mill final : public Command {
public:
    void declare(Arguments& arguments) override {
        declare_tool(arguments);
        declare_strategy(arguments);
        declare_input(arguments, job_.input);
        declare_machine(arguments);
        arguments.group("Output");
        arguments.text("-o,--output", "FILE", output_, "The program (default: standard output)");
        arguments.text("--report", "FILE", report_, "Write the summary's figures as JSON");
    }

    void run() override {
        PrintedWarnings warnings;
        std::vector<std::string> outputs{output_};
        if (!report_.empty()) outputs.push_back(report_);
        std::vector<std::string> inputs = job_.input.paths;
        inputs.insert(inputs.end(), {machine_, library_, boundary_});
        require_distinct(outputs, inputs);

        complete_job(warnings.list);
        Milled milled = mill(job_, warnings.list);
        std::vector<File> files;
        files.push_back({output_, std::move(milled.program)});
        if (!report_.empty()) files.push_back({report_, report_json(milled.report, warnings.list)});
        write_files(files);
        print_summary(summary_text(milled.report));
    }

private:
    void declare_tool(Arguments& arguments) {
        arguments.group("Tool");
        arguments.text("-t,--tool", "TOOL", tool_,
                       "ball:D, flat:D, bull:D,CORNER, vee:D,ANGLE or taper:D,TIP_RADIUS,ANGLE,\n"
                       "then any of ,flute=L ,shank=D ,stickout=L ,holder=D; or a library's tool");
        arguments.text("--tools", "FILE", library_, "A tool library (default: $POLECUT_TOOLS)");
    }

    void declare_strategy(Arguments& arguments) {
        Operation& operation = job_.operation;
        arguments.group("Toolpath (lengths are mm unless suffixed, as in 0.25in)");
        arguments.length("--tolerance", operation.tolerance,
                         "The most that a move may cut into the part (default: 0.01)");
        arguments.length("--scallop", operation.scallop, "The cusp to leave between passes (default: 0.01)");
        arguments.length("--stepover", operation.stepover,
                         "A fixed distance between passes, instead of --scallop");
        arguments.length("--leave", operation.leave, "Stock to leave on the part (default: 0)");
        arguments.choice("--strategy", strategy_names(),
                         "Default: auto, which is flow on one surface, else raster",
                         [&](std::size_t i) { operation.strategy = static_cast<Strategy>(i); });
        arguments.number("--angle", "DEGREES", operation.raster.angle,
                         "The raster's direction, from +X toward +Y (default: 0)");
        arguments.number("--max-slope", "DEGREES", operation.raster.max_slope,
                         "The steepest slope on which a raster holds the scallop (default: 60)");
        arguments.text("--boundary", "REGION", boundary_,
                       "Keep a raster's tool axis inside X0,Y0,X1,Y1 or a file's closed curves");
        arguments.flag("--one-way", operation.one_way,
                       "Cut every pass in the same direction, instead of zigzag");
    }

    void declare_machine(Arguments& arguments) {
        arguments.group("Machine (defaults come from the profile)");
        arguments.text("-m,--machine", "PROFILE", machine_,
                       "A built-in profile or a JSON file (default: $POLECUT_MACHINE, else linuxcnc)");
        arguments.length("--feed", feed_, "Cutting feed per minute");
        arguments.length("--plunge-feed", plunge_feed_, "Feed per minute of moves that go mostly down");
        arguments.number("--rpm", "SPEED", rpm_, "Spindle speed");
        arguments.length("--clearance", clearance_, "How far above the part's top rapids travel");
        arguments.choice("--output-units", {"mm", "in"}, "The program's unit",
                         [&](std::size_t i) { units_ = static_cast<OutputUnits>(i); });
        arguments.flag("--no-arcs", no_arcs_, "Write straight moves only");
    }

    /// Reads the files that options name, and lets options override the profile.
    void complete_job(Warnings& warnings) {
        if (tool_.empty()) throw InputError("give the tool with -t, such as -t ball:6");
        job_.operation.tool = choose_tool(
            tool_, library_.empty() ? std::vector<Tool>{} : read_tool_library(read_file(library_)));
        job_.operation.validate();
        if (!boundary_.empty())
            job_.operation.raster.boundary = load_boundary(boundary_, job_.operation.tolerance, warnings);
        job_.input.smoothing.tolerance = job_.operation.tolerance;

        job_.profile = read_profile(profile_file(machine_));
        Machine& machine = job_.profile.machine;
        override_positive(machine.feed, feed_, "--feed");
        override_positive(machine.plunge_feed, plunge_feed_, "--plunge-feed");
        override_positive(machine.rpm, rpm_, "--rpm");
        override_positive(machine.clearance, clearance_, "--clearance");
        machine.units = units_.value_or(machine.units);
    }

    MillJob job_;
    std::string tool_;
    std::string library_ = from_environment("POLECUT_TOOLS", "");
    std::string boundary_;
    std::string machine_ = from_environment("POLECUT_MACHINE", "linuxcnc");
    std::optional<double> feed_;
    std::optional<double> plunge_feed_;
    std::optional<double> rpm_;
    std::optional<double> clearance_;
    std::optional<OutputUnits> units_;
    bool no_arcs_ = false;
    std::string output_{kStandardStream};
    std::string report_;
};

}  // namespace

CommandEntry mill_command() {
    return {"mill", "Write the program that finishes a part",
            "polecut mill bonnet.xyz -m grbl -t ball:6 -o bonnet.nc", std::make_unique<Mill>()};
}

}  // namespace polecut
