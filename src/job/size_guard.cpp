#include "job/size_guard.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/lengths.h"
#include "core/limits.h"
#include "toolpath/contour.h"
#include "toolpath/groove.h"
#include "toolpath/rough_steps.h"

namespace polecut {
namespace {

/// A part shorter than this (mm), and than its tool's radius, was drawn in metres.
constexpr double kSpeck = 1;

double longest_side(const Box& box) { return std::max({box.size().x, box.size().y, box.size().z}); }

std::string size_text(const Box& box) {
    const Vec3 size = box.size();
    const int decimals = longest_side(box) < kSpeck ? 6 : 1;
    return fmt::format("{} x {} x {} mm", format_decimal(size.x, decimals), format_decimal(size.y, decimals),
                       format_decimal(size.z, decimals));
}

void require_within_reach(const Box& box, const std::string& what, const std::string& remedy) {
    for (const Vec3& corner : {box.low, box.high})
        if (std::max({std::abs(corner.x), std::abs(corner.y), std::abs(corner.z)}) >= limits::kFarthestMove)
            throw InputError(fmt::format("the {} reaches to {}, a kilometre or more from the origin; {}",
                                         what, format_point(corner), remedy));
}

/// How closely an operation covers a box.
struct Passage {
    double length = 0;  ///< of all its passes (mm)
    std::string spacing;
    std::string_view options;
};

Passage passage_over(const Box& box, const Operation& operation) {
    Vec3 size = box.size();
    if (operation.boundary) {
        const Vec2 inside = operation.boundary->bounds().size();
        size = {std::min(size.x, inside.x), std::min(size.y, inside.y), size.z};
    }
    if (operation.strategy == Strategy::rough) {
        Warnings said_again_by_roughing;
        const RoughSteps steps = rough_steps(operation, said_again_by_roughing);
        return {size.x * size.y / steps.stepover * (1 + size.z / steps.level_step()),
                fmt::format("{:.2g} mm apart and {:.2g} mm deep", steps.stepover, steps.level_step()),
                "--stepover or --stepdown"};
    }
    const double width =
        Groove(operation.tool.cutter().leaving(operation.leave), operation.scallop, operation.stepover)
            .level_width();
    const double top_and_sides = size.x * size.y + 2 * (size.x + size.y) * size.z;
    return {top_and_sides / width, fmt::format("{:.2g} mm apart", width),
            operation.stepover ? "--stepover" : "--scallop"};
}

/// A chord stays within T of a bend of radius R if it is √(8·T·R) long. The path is taken to bend as gently
/// as the part is long, so that a job is not refused on suspicion.
double block_length(const Box& box, const Operation& operation) {
    return std::sqrt(8 * operation.tolerance * std::max(operation.tool.diameter, longest_side(box)));
}

void require_an_end(const Box& box, const Operation& operation) {
    constexpr double kMillion = 1e6;  // also the mm in a km
    const Passage passage = passage_over(box, operation);
    const double blocks = passage.length / block_length(box, operation);
    if (passage.length <= limits::kLongestPath && blocks <= limits::kMostBlocks) return;
    throw InputError(fmt::format(
        "passes {} over {} would run for about {:.0f} km in {:.0f} million blocks, and polecut's limits are "
        "{:.0f} km "
        "and {:.0f} million; check the part's unit (--units), or give a larger tool, --tolerance or {}",
        passage.spacing, size_text(box), passage.length / kMillion, blocks / kMillion,
        limits::kLongestPath / kMillion, limits::kMostBlocks / kMillion, passage.options));
}

}  // namespace

void require_sensible_size(const Job& job, const Model& model) {
    const Box part = model.pole_box();
    require_within_reach(
        part, "part",
        "move it there with --origin corner, or check its unit (--units) and its spikes (--despike)");
    if (job.stock) require_within_reach(*job.stock, "stock", "check --stock");
    double finest_radius = kInfinity;
    for (const Operation& operation : job.operations) {
        finest_radius = std::min(finest_radius, operation.tool.diameter / 2);
        // These follow lines, not an area; a contour counts its own blocks.
        if (is_contour(model, operation) || operation.strategy == Strategy::pencil) continue;
        require_an_end(operation.strategy == Strategy::rough ? job.stock.value_or(part) : part, operation);
    }
    if (part.size().z > limits::kTallestPart)
        throw InputError(
            fmt::format("the part is {}, taller than any machine cuts; look for false heights such as -9999 "
                        "(--despike), or check its unit (--units)",
                        size_text(part)));
    if (!job.input.sized_by_user() && longest_side(part) < std::min(kSpeck, finest_radius))
        throw InputError(fmt::format(
            "the part is {}, a speck beside its tool; if it was drawn in metres, give --scale 1000",
            size_text(part)));
}

}  // namespace polecut
