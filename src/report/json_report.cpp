#include <nlohmann/json.hpp>

#include "machine/limits.h"
#include "report/mill_report.h"

namespace polecut {
namespace {

using Json = nlohmann::ordered_json;

/// To the nanometre, which hides the last bits without hiding anything a machine could cut.
double length(double millimetres) { return std::round(millimetres * 1e6) / 1e6 + 0.0; }

Json point_json(const Vec3& point) { return {length(point.x), length(point.y), length(point.z)}; }

Json box_json(const Box& box) { return {{"min", point_json(box.low)}, {"max", point_json(box.high)}}; }

Json fit_json(const std::optional<FitReport>& fit) {
    if (!fit) return nullptr;
    return {{"method", fit->method},
            {"points", fit->points},
            {"poles", fit->poles},
            {"max_deviation", length(fit->max_deviation)},
            {"max_deviation_at", point_json(fit->worst_at)},
            {"rms_deviation", length(fit->rms_deviation)},
            {"noise", length(fit->noise)}};
}

Json remainder_json(const std::optional<Remainder>& remainder) {
    if (!remainder) return nullptr;
    return {{"depth", length(remainder->depth)}, {"at", point_json(remainder->at)}};
}

Json totals_json(const ToolpathTotals& sum, double seconds) {
    return {{"blocks", sum.blocks},
            {"arcs", sum.arcs},
            {"splines", sum.splines},
            {"feed_length", length(sum.feed_length)},
            {"rapid_length", length(sum.rapid_length)},
            {"retracts", sum.retracts},
            {"extents", sum.extents.empty() ? Json() : box_json(sum.extents)},
            {"seconds", std::round(10 * seconds) / 10}};
}

Json operation_json(const Plan& plan, const CycleTime& time, const Machine& machine) {
    const CuttingSpeeds speeds = cutting_speeds(plan.operation.speeds, machine);
    const Operation& operation = plan.operation;
    Json json{{"strategy", strategy_names()[static_cast<int>(operation.strategy)]},
              {"tool", operation.tool.description()},
              {"tool_number", operation.tool_number},
              {"feed", length(speeds.feed)},
              {"plunge_feed", length(speeds.plunge_feed)},
              {"rpm", speeds.rpm},
              {"tolerance", operation.tolerance},
              {"leave", operation.leave},
              {"passes", plan.passes},
              {"normal_deviation", length(plan.deviations.normal)},
              {"geodesic_deviation", length(plan.deviations.geodesic)},
              {"step_deviation", length(plan.deviations.sum)},
              {"cusp", length(plan.cusp)},
              {"leftover", remainder_json(plan.leftover.within_reach)},
              {"unreached", remainder_json(plan.leftover.out_of_reach)}};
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
    json["warnings"] = warnings;
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace polecut
