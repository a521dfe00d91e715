#include <fmt/core.h>

#include "core/lengths.h"
#include "report/mill_report.h"

namespace polecut {

std::string summary_text(const MillReport& report) {
    std::string text;
    const auto line = [&](const char* label, const std::string& figures) {
        text += fmt::format("{:<10}{}\n", label, figures);
    };
    const Plan& plan = report.plans.operations.front();
    if (const auto& fit = report.fit)
        line("fit", fmt::format("{} points smoothed by {}: at most {:.4f} mm away, {:.4f} rms", fit->points,
                                fit->method, fit->max_deviation, fit->rms_deviation));
    line("tool", fmt::format("{}, {} {} passes", plan.operation.tool.description(), plan.passes,
                             strategy_names()[static_cast<int>(plan.operation.strategy)]));
    line("steps",
         fmt::format("worst E_N {:.4f}, E_G {:.4f}, E_N + E_G {:.4f} mm; every move proved within {} mm",
                     plan.deviations.normal, plan.deviations.geodesic, plan.deviations.sum,
                     format_decimal(plan.operation.tolerance, 6)));
    line("cusp", fmt::format("{:.4f} mm", plan.cusp));
    if (const auto& most = plan.leftover.within_reach)
        line("leftover", fmt::format("{:.4f} mm measured where the tool reaches, at {}", most->depth,
                                     format_point(most->at)));
    if (const auto& most = plan.leftover.out_of_reach)
        line("unreached", fmt::format("{:.4f} mm stays where the tool does not fit, at {}", most->depth,
                                      format_point(most->at)));
    const ToolpathTotals sum = totals(plan.toolpath);
    line("program",
         fmt::format("{} blocks, {:.0f} mm of feed, {} retract{}, for {}", sum.blocks, sum.feed_length,
                     sum.retracts, sum.retracts == 1 ? "" : "s", report.profile.name));
    return text;
}

}  // namespace polecut
