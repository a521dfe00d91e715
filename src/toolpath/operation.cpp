#include "toolpath/operation.h"

#include <fmt/core.h>

#include "core/errors.h"

namespace polecut {
namespace {

/// The finest tolerance and scallop (mm): a tenth of what the best machines hold.
constexpr double kFinest = 1e-4;
constexpr double kLargestLead = 1000;

void require_within(const char* option, double value, double most, const char* meaning) {
    if (value < kFinest || value > most)
        throw InputError(option, fmt::format("must be from {} mm to {} ({:.4g} mm), and is {:.4g} mm",
                                             kFinest, meaning, most, value));
}

void require_positive(const char* option, const std::optional<double>& value) {
    if (value && *value <= 0) throw InputError(option, "must be above 0");
}

}  // namespace

const std::vector<std::string>& strategy_names() {
    static const std::vector<std::string> names{"auto",    "flow",   "raster",  "waterline",
                                                "scallop", "pencil", "contour", "rough"};
    return names;
}

void Operation::validate() const {
    const double radius = tool.diameter / 2 + std::min(leave, 0.0);
    if (radius <= 0) throw InputError("--leave", "cannot cut deeper than the tool's radius");
    require_within("--tolerance", tolerance, radius / 2, "half the tool's radius");
    require_within("--scallop", scallop, radius / 2, "half the tool's radius");
    if (stepover) require_within("--stepover", *stepover, 2 * radius, "the tool's diameter");
    if (stepdown && *stepdown < tolerance) throw InputError("--stepdown", "must be at least the tolerance");
    if (max_slope <= 0 || max_slope > 89)
        throw InputError("--max-slope", "must be above 0 and at most 89 degrees");
    if (contour.depth.value_or(0) < 0)
        throw InputError("--depth", "is measured down from the curve; give it without the minus sign");
    if (contour.lead.value_or(0) < 0 || contour.lead > kLargestLead)
        throw InputError("--lead", fmt::format("must be from 0 to {} mm", kLargestLead));
    require_positive("--tab-width", contour.tab_width);
    require_positive("--tab-height", contour.tab_height);
    require_positive("--feed", speeds.feed);
    require_positive("--plunge-feed", speeds.plunge_feed);
    require_positive("--rpm", speeds.rpm);
}

}  // namespace polecut
