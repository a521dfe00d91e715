#include <nlohmann/json.hpp>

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

Json totals_json(const Toolpath& toolpath) {
    const ToolpathTotals sum = totals(toolpath);
    return {{"blocks", sum.blocks},
            {"feed_length", length(sum.feed_length)},
            {"rapid_length", length(sum.rapid_length)},
            {"retracts", sum.retracts},
            {"extents", box_json(toolpath.box())}};
}

Json operation_json(const Plan& plan) {
    const Operation& operation = plan.operation;
    Json json{{"strategy", strategy_names()[static_cast<int>(operation.strategy)]},
              {"tool", operation.tool.description()},
              {"tolerance", operation.tolerance},
              {"leave", operation.leave},
              {"passes", plan.passes},
              {"normal_deviation", length(plan.deviations.normal)},
              {"geodesic_deviation", length(plan.deviations.geodesic)},
              {"step_deviation", length(plan.deviations.sum)},
              {"cusp", length(plan.cusp)},
              {"leftover", remainder_json(plan.leftover.within_reach)},
              {"unreached", remainder_json(plan.leftover.out_of_reach)}};
    json.update(totals_json(plan.toolpath));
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
    json.update(totals_json(report.plans.operations.front().toolpath));
    json["operations"] = Json::array({operation_json(report.plans.operations.front())});
    json["warnings"] = warnings;
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace polecut
