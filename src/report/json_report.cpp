#include "machine/limits.h"
#include "report/json_figures.h"
#include "report/mill_report.h"

namespace polecut {
namespace {

Json totals_json(const ToolpathTotals& sum, double seconds) {
    return {{"blocks", sum.blocks},
            {"arcs", sum.arcs},
            {"splines", sum.splines},
            {"feed_length", length_json(sum.feed_length)},
            {"rapid_length", length_json(sum.rapid_length)},
            {"retracts", sum.retracts},
            {"extents", sum.extents.empty() ? Json() : box_json(sum.extents)},
            {"seconds", seconds_json(seconds)}};
}

Json operation_json(const Plan& plan, const CycleTime& time, const Machine& machine) {
    const CuttingSpeeds speeds = cutting_speeds(plan.operation.speeds, machine);
    const Operation& operation = plan.operation;
    Json json{{"strategy", strategy_names()[static_cast<int>(operation.strategy)]},
              {"tool", operation.tool.description()},
              {"tool_number", operation.tool_number},
              {"feed", length_json(speeds.feed)},
              {"plunge_feed", length_json(speeds.plunge_feed)},
              {"rpm", speeds.rpm},
              {"tolerance", operation.tolerance},
              {"leave", operation.leave},
              {"passes", plan.passes},
              {"normal_deviation", length_json(plan.deviations.normal)},
              {"geodesic_deviation", length_json(plan.deviations.geodesic)},
              {"step_deviation", length_json(plan.deviations.sum)},
              {"cusp", length_json(plan.cusp)}};
    add_figure(json, "leftover", plan.leftover.within_reach, &Remainder::depth);
    add_figure(json, "unreached", plan.leftover.out_of_reach, &Remainder::depth);
    json.update(totals_json(totals(plan.toolpath), time.total()));
    return json;
}

}  // namespace

std::string report_json(const MillReport& report, const Warnings& warnings) {
    Json json{{"format", "polecut-report"},
              {"version", 1},
              {"units", "mm"},
              {"machine", report.profile.name},
              {"part", box_json(report.plans.part_box)},
              {"fit", fit_json(report.fit)}};
    json.update(totals_json(report.totals(), report.seconds()));
    json["programs"] = report.programs;
    for (std::size_t i = 0; i < report.times.size(); ++i)
        json["operations"].push_back(
            operation_json(report.plans.operations[i], report.times[i], report.profile.machine));
    return report_text(std::move(json), warnings);
}

}  // namespace polecut
