#include <fmt/core.h>

#include "core/lengths.h"
#include "machine/limits.h"
#include "points/scan.h"
#include "report/mill_report.h"
#include "report/summary_line.h"

namespace polecut {
namespace {

std::string fit_line(const FitReport& fit) {
    return summary_line("fit", fmt::format("{} points smoothed by {}: at most {:.4f} mm away, {:.4f} rms",
                                           fit.points, fit.method, fit.max_deviation, fit.rms_deviation));
}

std::string work(const ToolpathTotals& sum, double seconds) {
    std::string text = count_of(sum.blocks, "block");
    if (sum.splines > 0)
        text += fmt::format(" ({}, {})", count_of(sum.arcs, "arc"), count_of(sum.splines, "spline"));
    else if (sum.arcs > 0)
        text += " (" + count_of(sum.arcs, "arc") + ")";
    return text + fmt::format(", {:.0f} mm of feed, {}, about {}", sum.feed_length,
                              count_of(sum.retracts, "retract"), format_duration(seconds));
}

std::string operation_lines(const Plan& plan, const Machine& machine) {
    const Operation& operation = plan.operation;
    const CuttingSpeeds speeds = cutting_speeds(operation.speeds, machine);
    std::string text = summary_line(
        "tool", fmt::format("T{} {}, {} {} {}", operation.tool_number, operation.tool.description(),
                            plan.passes, strategy_names()[static_cast<int>(operation.strategy)],
                            plan.passes == 1 ? "pass" : "passes"));
    text += summary_line("speeds",
                         fmt::format("{} mm/min, plunging at {}, {:.0f} rpm", format_decimal(speeds.feed, 1),
                                     format_decimal(speeds.plunge_feed, 1), speeds.rpm));
    if (const Deviations& worst = plan.deviations; worst.sum > 0)
        text += summary_line(
            "steps",
            fmt::format("worst E_N {:.4f}, E_G {:.4f}, E_N + E_G {:.4f} mm; every move proved within {} mm",
                        worst.normal, worst.geodesic, worst.sum, format_decimal(operation.tolerance, 6)));
    if (plan.cusp > 0) text += summary_line("cusp", fmt::format("{:.4f} mm", plan.cusp));
    if (const auto& most = plan.leftover.within_reach)
        text += summary_line("leftover", fmt::format("{:.4f} mm measured where the tool reaches, at {}",
                                                     most->depth, format_point(most->at)));
    if (const auto& most = plan.leftover.out_of_reach)
        text += summary_line("unreached", fmt::format("{:.4f} mm stays where the tool does not fit, at {}",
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
        if (plans.size() > 1)
            text += summary_line("path", work(totals(plans[i].toolpath), report.times[i].total()));
    }
    text += summary_line("program", work(report.totals(), report.seconds()) + ", for " + report.profile.name);
    if (report.programs.size() > 1)
        for (const std::string& name : report.programs) text += summary_line("file", name);
    return text;
}

}  // namespace polecut
