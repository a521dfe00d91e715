#include "machine/limits.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"

namespace polecut {
namespace {

/// Sums of printed decimals are not exact (mm).
constexpr double kRounding = 1e-9;

CuttingSpeeds wanted_speeds(const Speeds& asked, const Machine& machine) {
    const double feed = asked.feed.value_or(machine.feed);
    return {feed, asked.plunge_feed.value_or(std::min(machine.plunge_feed, feed)),
            asked.rpm.value_or(std::clamp(machine.rpm, machine.min_rpm, machine.max_rpm))};
}

}  // namespace

CuttingSpeeds cutting_speeds(const Speeds& asked, const Machine& machine) {
    const CuttingSpeeds wanted = wanted_speeds(asked, machine);
    const double rpm = std::clamp(wanted.rpm, machine.min_rpm, machine.max_rpm);
    const double share = std::min(1.0, rpm / wanted.rpm);
    const Vec3& most = machine.max_feed;
    return {std::min({share * wanted.feed, most.x, most.y}), std::min(share * wanted.plunge_feed, most.z),
            rpm};
}

void warn_of_speeds(const Speeds& asked, const Machine& machine, Warnings& warnings) {
    const CuttingSpeeds wanted = wanted_speeds(asked, machine);
    const CuttingSpeeds held = cutting_speeds(asked, machine);
    const auto compare = [&](const char* what, double before, double after, const char* unit) {
        const std::string warning = fmt::format(
            "the {} is {} from {} to {} {}, to stay within the machine's limits", what,
            after < before ? "lowered" : "raised", format_decimal(before, 1), format_decimal(after, 1), unit);
        if (after != before && std::ranges::find(warnings, warning) == warnings.end())
            warnings.push_back(warning);
    };
    compare("spindle speed", wanted.rpm, held.rpm, "rpm");
    compare("feed", wanted.feed, held.feed, "mm/min");
    compare("plunge feed", wanted.plunge_feed, held.plunge_feed, "mm/min");
}

void require_within_travel(const Box& path, const Profile& profile) {
    const Machine& machine = profile.machine;
    for (int axis = 0; axis < 3; ++axis) {
        const char letter = "XYZ"[axis];
        const double excess = path.size()[axis] - machine.travel.size()[axis];
        if (excess > kRounding)
            throw PromiseError(
                fmt::format("the path spans {} in {}, which is {} more than {} travels; turn the part with "
                            "--rotate, or {}",
                            format_length(path.size()[axis]), letter, format_length(excess), profile.name,
                            axis == 2 ? "give a lower --clearance" : "cut it in pieces with --boundary"));
        if (!machine.work_origin) continue;
        const double below = machine.travel.low[axis] - (path.low + *machine.work_origin)[axis];
        const double above = (path.high + *machine.work_origin)[axis] - machine.travel.high[axis];
        if (std::max(below, above) > kRounding)
            throw PromiseError(fmt::format(
                R"(the path goes {} past the {} end of {}'s travel in {}; move the part with --origin, or change "work_origin")",
                format_length(std::max(below, above)), below > above ? "lower" : "upper", profile.name,
                letter));
    }
    if (!machine.work_origin || !machine.safe_z) return;
    if (const double excess = path.high.z + machine.work_origin->z - *machine.safe_z; excess > kRounding)
        throw PromiseError(fmt::format(
            R"(the path rises {} in Z above {}'s "safe_z", which is then not safe; raise it, or give a lower --clearance)",
            format_length(excess), profile.name));
}

}  // namespace polecut
