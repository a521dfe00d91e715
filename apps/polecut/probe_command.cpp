#include <fmt/core.h>

#include "commands.h"
#include "console.h"
#include "core/lengths.h"
#include "core/spelling.h"
#include "machine/probe.h"
#include "machine_options.h"

namespace polecut {
namespace {

class Probe final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.group("Grid (lengths are mm unless suffixed, as in 0.25in)");
        arguments.text("--area", "X0,Y0,X1,Y1", area_, "The rectangle to digitise");
        arguments.length("--pitch", pitch_, "The most between points");
        arguments.length("--top", top_, "The Z at which the probe travels, clear of part and clamps");
        arguments.length("--bottom", bottom_, "The Z by which it must have touched");
        arguments.length("--feed", grid_.feed, "Probing feed per minute (default: 100)");
        machine_.declare_profile(arguments);
        arguments.group("Output");
        arguments.text("-o,--output", "FILE", output_, "The program (default: standard output)");
        arguments.text("--log", "FILE", grid_.log, "Where LinuxCNC writes the points (default: probe.txt)");
    }

    void run() override {
        PrintedWarnings warnings;
        const std::vector<std::string_view> corners = split(area_, ',');
        if (corners.size() != 4 || !pitch_ || !top_ || !bottom_)
            throw InputError("give all of --area X0,Y0,X1,Y1, --pitch, --top and --bottom");
        const auto corner = [&](int i) { return parse_length(corners[i], "--area"); };
        grid_.volume = {{std::min(corner(0), corner(2)), std::min(corner(1), corner(3)), *bottom_},
                        {std::max(corner(0), corner(2)), std::max(corner(1), corner(3)), *top_}};
        grid_.pitch = *pitch_;
        const Profile profile = machine_.profile();
        std::vector<std::string> inputs = profile.extended_files;
        inputs.push_back(machine_.name());
        require_distinct({output_}, inputs);
        write_file(output_, probe_program(grid_, profile, warnings.list));
        const auto spacing = [&](int axis) {
            return format_decimal(grid_.volume.size()[axis] / (grid_.count(axis) - 1), 4);
        };
        print_summary(fmt::format("probe     {} by {} points, {} by {} mm apart, for {}\nlog       {}\n",
                                  grid_.count(0), grid_.count(1), spacing(0), spacing(1), profile.name,
                                  profile.dialect.probe.open_log.empty()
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
