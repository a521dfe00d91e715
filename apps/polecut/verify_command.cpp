#include "commands.h"
#include "console.h"
#include "contact/tool_library.h"
#include "core/parallel.h"
#include "job/verification.h"
#include "job_options.h"
#include "machine_options.h"
#include "preview_option.h"

namespace polecut {
namespace {

using Text = const std::string&;

class Verify final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.files("PROGRAM", programs_, "G-code; several files are run in turn; - is standard input");
        arguments.group("Against what (lengths are mm unless suffixed, as in 0.25in)");
        arguments.repeated("--part", "INPUT", input_.paths, "Points, a pole file, a CAD file or a mesh");
        arguments.repeated("-t,--tool", "TOOL", tools_, "As for mill; repeat it for T1, T2 and so on");
        arguments.text("--tools", "FILE", library_, "A tool library (default: $POLECUT_TOOLS)");
        arguments.text("--job", "FILE", job_,
                       "Take the part, tools, stock, machine and tolerance from a job file");
        arguments.option("--stock", "X0,Y0,Z0,X1,Y1,Z1", "The block (default: the part's box)",
                         [&](Text value) { stock_ = parse_stock(value); });
        arguments.text("-m,--machine", "PROFILE", machine_,
                       "For the dialect, travel and time (default: $POLECUT_MACHINE, else linuxcnc)");
        arguments.group("Limits");
        arguments.length("--tolerance", tolerance_, "The deepest gouge that passes (default: 0.01)");
        arguments.length("--leave", leave_, "Stock that is to stay on the part (default: 0)");
        arguments.length("--max-leftover", max_leftover_,
                         "The most that may be left where the tool fits (default: any)");
        arguments.number("--max-slope", "DEGREES", max_slope_,
                         "Steeper faces count as out of reach (default: 80)");
        arguments.group("Output");
        arguments.text("--report", "FILE", report_, "Write the figures and the faults as JSON");
        preview_.declare(arguments);
        declare_input_options(arguments, input_);
    }

    void run() override {
        PrintedWarnings warnings;
        validate();
        Job job = job_.empty() ? job_of_options() : job_of_file(warnings.list);
        if (stock_) job.stock = stock_;
        std::vector outputs{report_, preview_.path()};
        std::erase(outputs, "");
        require_distinct(outputs, joined<std::string>({programs_, job.input.paths, job.sources}));
        std::vector<File> programs;
        programs.reserve(programs_.size());
        for (const std::string& path : programs_) programs.push_back(read_file(path));

        const Input input = job.input.paths.empty() ? Input{} : load_input(job.input, warnings.list);
        const Verification result(programs, setup(job, input.model), warnings.list);
        if (!job.input.paths.empty() && result.setup.part == nullptr)
            warnings.list.push_back("gouge and leftover are not measured against the curves of " +
                                    input.name);

        std::vector<File> files;
        if (!report_.empty()) files.push_back({report_, result.json(warnings.list)});
        if (preview_.wanted()) files.push_back(preview_.file(input, programs, &result));
        write_files(files);
        print_summary(result.figures() + result.totals());
        if (!result.passed()) throw PromiseError(result.fault_list());
    }

private:
    void validate() const {
        constexpr double kFinestTolerance = 1e-4;  // mm
        if (tolerance_.value_or(1) < kFinestTolerance)
            throw InputError("--tolerance", "must be at least 0.0001");
        if (max_leftover_.value_or(0) < 0) throw InputError("--max-leftover", "cannot be negative");
        if (max_slope_ <= 0 || max_slope_ > 90)
            throw InputError("--max-slope", "must be above 0 and at most 90");
        if (!job_.empty() && (!tools_.empty() || !input_.paths.empty()))
            throw InputError("--job", "gives the part and the tools; leave out --part and -t");
        if (job_.empty() && tools_.empty() && (stock_ || !input_.paths.empty()))
            throw InputError("give the tool that the program cuts with, such as -t ball:6");
        if (job_.empty() && max_leftover_ && input_.paths.empty())
            throw InputError("--max-leftover", "needs the part; give it with --part");
    }

    [[nodiscard]] Job job_of_options() const {
        Job job{input_, std::nullopt, MachineOptions().profile(machine_), {}, {library_, machine_}};
        job.input.smoothing.tolerance = tolerance_.value_or(job.input.smoothing.tolerance);
        const std::vector<Tool> library =
            library_.empty() || tools_.empty() ? std::vector<Tool>{} : read_tool_library(read_file(library_));
        for (const std::string& text : tools_) {
            Tool tool = choose_tool(text, library);
            // Here the same tool given twice is two tools.
            tool.number = tool.number.value_or(static_cast<int>(job.operations.size()) + 1);
            job.operations.push_back({tool});
        }
        number_tools(job.operations);
        return job;
    }

    [[nodiscard]] Job job_of_file(Warnings& warnings) const {
        return read_job(job_, warnings,
                        machine_.empty() ? JobSection{} : JobSection{{{"profile", machine_}}});
    }

    [[nodiscard]] verify::Setup setup(const Job& job, const Model& model) const {
        verify::Setup setup =
            job.operations.empty() ? verify::Setup{.profile = job.profile} : setup_of(job, model);
        setup.tolerance = tolerance_.value_or(setup.tolerance);
        setup.leave = leave_.value_or(setup.leave);
        setup.max_slope = max_slope_;
        setup.max_leftover = max_leftover_;
        for (const auto& [number, tool] : setup.tools)
            if (setup.tolerance - setup.leave >= tool.diameter / 2)
                throw InputError("--tolerance",
                                 "less --leave must be below the radius of " + tool.description());
        return setup;
    }

    std::vector<std::string> programs_;
    InputOptions input_;
    std::vector<std::string> tools_;
    std::string library_ = from_environment("POLECUT_TOOLS", "");
    std::string job_;
    std::optional<Box> stock_;
    std::string machine_;
    std::optional<double> tolerance_;
    std::optional<double> leave_;
    std::optional<double> max_leftover_;
    double max_slope_ = verify::Setup{}.max_slope;
    std::string report_;
    PreviewOption preview_;
};

}  // namespace

CommandEntry verify_command() {
    return {"verify", "Simulate any G-code against a part: gouges, leftover, collisions and time",
            "polecut verify bonnet.nc --part bonnet.xyz -t ball:6 --preview bonnet.html",
            std::make_unique<Verify>()};
}

}  // namespace polecut
