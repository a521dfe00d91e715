#include <fmt/core.h>

#include "core/lengths.h"
#include "machine/limits.h"
#include "report/mill_report.h"

namespace polecut {
namespace {

std::string line(const char* label, const std::string& figures) {
    return fmt::format("{:<10}{}\n", label, figures);
}

std::string counted(std::size_t count, const char* one, const char* many) {
    return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string fit_line(const FitReport& fit) {
    return line("fit", fmt::format("{} points smoothed by {}: at most {:.4f} mm away, {:.4f} rms", fit.points,
                                   fit.method, fit.max_deviation, fit.rms_deviation));
}

std::string work(const ToolpathTotals& sum, double seconds) {
    std::string text = counted(sum.blocks, "block", "blocks");
    if (sum.splines > 0)
        text += fmt::format(" ({}, {})", counted(sum.arcs, "arc", "arcs"),
                            counted(sum.splines, "spline", "splines"));
    else if (sum.arcs > 0)
        text += " (" + counted(sum.arcs, "arc", "arcs") + ")";
    return text + fmt::format(", {:.0f} mm of feed, {}, about {}", sum.feed_length,
                              counted(sum.retracts, "retract", "retracts"), format_duration(seconds));
}

std::string operation_lines(const Plan& plan, const Machine& machine) {
    const Operation& operation = plan.operation;
    const CuttingSpeeds speeds = cutting_speeds(operation.speeds, machine);
    std::string text =
        line("tool", fmt::format("T{} {}, {} {} {}", operation.tool_number, operation.tool.description(),
                                 plan.passes, strategy_names()[static_cast<int>(operation.strategy)],
                                 plan.passes == 1 ? "pass" : "passes"));
    text +=
        line("speeds", fmt::format("{} mm/min, plunging at {}, {:.0f} rpm", format_decimal(speeds.feed, 1),
                                   format_decimal(speeds.plunge_feed, 1), speeds.rpm));
    if (const Deviations& worst = plan.deviations; worst.sum > 0)
        text += line(
            "steps",
            fmt::format("worst E_N {:.4f}, E_G {:.4f}, E_N + E_G {:.4f} mm; every move proved within {} mm",
                        worst.normal, worst.geodesic, worst.sum, format_decimal(operation.tolerance, 6)));
    if (plan.cusp > 0) text += line("cusp", fmt::format("{:.4f} mm", plan.cusp));
    if (const auto& most = plan.leftover.within_reach)
        text += line("leftover", fmt::format("{:.4f} mm measured where the tool reaches, at {}", most->depth,
                                             format_point(most->at)));
    if (const auto& most = plan.leftover.out_of_reach)
        text += line("unreached", fmt::format("{:.4f} mm stays where the tool does not fit, at {}",
                                              most->depth, format_point(most->at)));
    return text;
}

}  // namespace

ToolpathTotals MillReport::totals() const {
    ToolpathTotals sum;
    for (const Plan& plan : plans.operations) sum.add(plan.toolpath);
    return sum;
}

double MillReport::seconds() const {
    double sum = 0;
    for (const CycleTime& time : times) sum += time.total();
    return sum;
}

std::string summary_text(const MillReport& report) {
    std::string text = report.fit ? fit_line(*report.fit) : "";
    const std::vector<Plan>& plans = report.plans.operations;
    for (std::size_t i = 0; i < plans.size(); ++i) {
        text += operation_lines(plans[i], report.profile.machine);
        if (plans.size() > 1) text += line("path", work(totals(plans[i].toolpath), report.times[i].total()));
    }
    text += line("program", work(report.totals(), report.seconds()) + ", for " + report.profile.name);
    if (report.programs.size() > 1)
        for (const std::string& name : report.programs) text += line("file", name);
    return text;
}

}  // namespace polecut
