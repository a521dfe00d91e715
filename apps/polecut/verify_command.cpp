#include "commands.h"
#include "console.h"
#include "contact/tool_library.h"
#include "core/parallel.h"
#include "job/verification.h"
#include "job_options.h"
#include "machine_options.h"
#include "operation_options.h"
#include "outputs.h"
#include "report/summary_line.h"

namespace polecut {
namespace {

/// A program that was made for the part as it is given here passes its tolerance by far less than this (mm).
constexpr double kGrossError = 0.5;

/// Whether the part seems to lie elsewhere than the program expects: the tool cuts deep into it, or nothing.
bool seems_misplaced(const Verification& result) {
    const verify::Findings& findings = result.findings;
    return findings.gouge && (findings.gouge->amount > result.setup.tolerance + kGrossError ||
                              (findings.deepest_cut && findings.deepest_cut->amount == 0));
}

class Verify final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.files("PROGRAM", programs_, "G-code; several files are run in turn; - is standard input");
        arguments.group("Against what");
        arguments.repeated("--part", "INPUT", input_.paths,
                           "Points, a pole file, a CAD file or a mesh; give the same options to read, smooth "
                           "and place it as to mill");
        arguments.repeated("-t,--tool", "TOOL", tools_, "As for mill; repeat it for T1, T2 and so on")
            .suggestions = tool_suggestions();
        declare_library(arguments, library_);
        arguments.text("--job", "FILE", job_,
                       "Take the part, tools, stock, machine and tolerance from a job file");
        declare_stock(arguments, stock_);
        machine_.declare_name(arguments);
        arguments.group("Limits");
        arguments.length("--tolerance", tolerance_, "The deepest gouge that passes (default: 0.01)");
        arguments.length("--leave", leave_, "Stock that is to stay on the part (default: 0)");
        arguments.length("--max-leftover", max_leftover_,
                         "The most that may be left where the tool fits (default: any)");
        arguments.number("--max-slope", "DEGREES", max_slope_,
                         "Steeper faces count as out of reach (default: 80)");
        arguments.group("Output");
        outputs_.declare(arguments);
        declare_input_options(arguments, input_);
    }

    void run() override {
        PrintedWarnings warnings;
        validate();
        Job job = job_.empty() ? job_of_options() : job_of_file(warnings.list);
        if (stock_) job.stock = stock_;
        outputs_.plan({}, joined<std::string>({programs_, job.files()}));
        std::vector<File> programs;
        programs.reserve(programs_.size());
        for (const std::string& path : programs_) programs.push_back(read_file(path));

        const Input input = job.input.paths.empty() ? Input{} : load_input(job.input, warnings.list);
        const Verification result(programs, setup(job, input.model), warnings.list);
        if (!job.input.paths.empty() && result.setup.part == nullptr)
            warnings.list.push_back("gouge and leftover are not measured against the curves of " +
                                    input.name);
        if (job_.empty() && seems_misplaced(result))
            warnings.list.push_back("the program seems not to be for " + input.name +
                                    " as it lies here; if it was milled with --units, --scale, --rotate or "
                                    "--origin, give the same");

        outputs_.draw(input, programs, &result);
        outputs_.write({}, [&] { return result.json(warnings.list); });
        print_summary(result.figures() + result.totals() +
                      (result.passed() ? summary_line("result", "no fault") : ""));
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
        Job job{input_, std::nullopt, machine_.profile()};
        job.input.smoothing.tolerance = tolerance_.value_or(job.input.smoothing.tolerance);
        std::vector<Tool> library;
        if (!library_.empty() && !tools_.empty())
            library = read_tool_library(read_file(job.sources.emplace_back(library_)));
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
                        machine_.name().empty() ? JobSection{} : JobSection{{{"profile", machine_.name()}}});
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
    MachineOptions machine_;
    std::optional<double> tolerance_;
    std::optional<double> leave_;
    std::optional<double> max_leftover_;
    double max_slope_ = verify::Setup{}.max_slope;
    Outputs outputs_;
};

}  // namespace

CommandEntry verify_command() {
    return {"verify", "Simulate any G-code against a part: gouges, leftover, collisions and time",
            "polecut verify bonnet.nc --part bonnet.xyz -t ball:6 --preview bonnet.html",
            std::make_unique<Verify>()};
}

}  // namespace polecut
