#include "toolpath/holder.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/parallel.h"
#include "toolpath/toolpath.h"

namespace polecut {
namespace {

/// The highest contact of a cylinder that begins `height` above the tip; its lift is -∞ if there is none.
Hit worst_hit(double diameter, double height, const Part& part, const std::vector<Segment>& moves,
              double leave) {
    const Cutter cylinder = Cutter::rounded(diameter / 2, 0).enclosing(std::max(leave, 0.0) + kMeasuringSag);
    const std::vector<Hit> hits = parallel_map(moves.size(), [&](std::size_t i) {
        const auto contact =
            part.highest_contact(cylinder, Sweep(moves[i].from + height * kUp, moves[i].to + height * kUp));
        return contact ? contact->hit : Hit{};
    });
    return *std::ranges::max_element(hits, {}, &Hit::lift);
}

/// A length that is enough, rounded up to what can be set with a rule.
std::string enough(double length) { return format_decimal(std::floor(length * 10 + 1) / 10, 1); }

}  // namespace

std::vector<ToolBody> bodies_of(const Tool& tool) {
    std::vector<ToolBody> bodies;
    // A shank no wider than the cutter stays inside what the cutter is proved to clear.
    if (tool.shank_diameter > tool.diameter) {
        const Cutter cutter = tool.cutter();
        bodies.push_back({"shank", *tool.shank_diameter,
                          tool.flute_length.value_or(cutter.height(cutter.radius())),
                          "a reach below the shank"});
    }
    if (tool.holder_diameter)
        bodies.push_back({"holder", *tool.holder_diameter, *tool.stickout, "a stick-out"});
    return bodies;
}

void require_holder_clear(const Tool& tool, const Part& part, const std::vector<Segment>& moves,
                          double leave) {
    std::string faults;
    for (const ToolBody& body : bodies_of(tool)) {
        const Hit hit = worst_hit(body.diameter, body.height, part, moves, leave);
        if (hit.lift <= 0) continue;
        faults +=
            fmt::format("{}the {} would hit the part at {}; {} of {} mm instead of {} mm would clear it",
                        faults.empty() ? "" : "; and ", body.name, format_point(hit.point), body.remedy,
                        enough(body.height + hit.lift), format_decimal(body.height, 3));
    }
    if (!faults.empty()) throw PromiseError(faults);
}

}  // namespace polecut
