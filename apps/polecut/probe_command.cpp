#include <fmt/core.h>

#include "commands.h"
#include "console.h"
#include "core/lengths.h"
#include "machine/probe.h"
#include "machine_options.h"
#include "outputs.h"
#include "report/summary_line.h"

namespace polecut {
namespace {

class Probe final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.group("Grid");
        arguments.text("--area", "X0,Y0,X1,Y1", area_,
                       "Required: the rectangle to digitise, each number a LENGTH");
        arguments.length("--pitch", pitch_, "Required: the most between points");
        arguments.length("--top", top_,
                         "Required: the Z at which the probe travels, clear of part and clamps");
        arguments.length("--bottom", bottom_, "Required: the Z by which it must have touched");
        arguments.length("--feed", grid_.feed, "Probing feed per minute (default: 100)");
        machine_.declare_profile(arguments);
        arguments.group("Output");
        declare_output(arguments, output_, "The program (default: standard output)");
        arguments.text("--log", "FILE", grid_.log, "Where LinuxCNC writes the points (default: probe.txt)");
    }

    void run() override {
        PrintedWarnings warnings;
        const std::optional<Box> area = parse_corners(area_, 2, "--area");
        if (!area || !pitch_ || !top_ || !bottom_)
            throw InputError("give all of --area X0,Y0,X1,Y1, --pitch, --top and --bottom");
        grid_.volume = {area->low + *bottom_ * kUp, area->high + *top_ * kUp};
        grid_.pitch = *pitch_;
        const Profile profile = machine_.profile();
        write_apart({{output_, probe_program(grid_, profile, warnings.list)}}, profile.files);
        const auto spacing = [&](int axis) {
            return format_decimal(grid_.volume.size()[axis] / (grid_.count(axis) - 1), 4);
        };
        print_summary(
            summary_line("probe", fmt::format("{} by {} points, {} by {} mm apart, for {}", grid_.count(0),
                                              grid_.count(1), spacing(0), spacing(1), profile.name)) +
            summary_line("log", profile.dialect.probe.open_log.empty()
                                    ? "save the sender's console; mill reads its [PRB:] lines"
                                    : grid_.log));
    }

private:
    ProbeGrid grid_;
    std::string area_;
    std::optional<double> pitch_;
    std::optional<double> top_;
    std::optional<double> bottom_;
    std::string output_{kStandardStream};
    MachineOptions machine_;
};

}  // namespace

CommandEntry probe_command() {
    return {"probe", "Write the program that digitises a rectangle",
            "polecut probe --area 0,0,120,80 --pitch 4 --top 5 --bottom -30 -o scan.ngc",
            std::make_unique<Probe>()};
}

}  // namespace polecut
