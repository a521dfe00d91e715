#include "machine/probe.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "machine/limits.h"
#include "machine/move_writer.h"

namespace polecut {
namespace {

/// At a second each, these would take two weeks.
constexpr double kMostPoints = 1e6;
/// A side that is a whole number of pitches but for rounding gets no more points than that.
constexpr double kPitchRounding = 1e-9;
/// Points must lie this many printed steps apart for their spacing to be even.
constexpr double kLeastPitch = 10;
constexpr std::size_t kLongestLogName = 200;

bool is_plain_path(const std::string& name) {
    const auto is_plain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               std::string_view("._-/").find(c) != std::string_view::npos;
    };
    return !name.empty() && name.size() <= kLongestLogName && std::ranges::all_of(name, is_plain);
}

void require_sound(const ProbeGrid& grid, const Profile& profile) {
    const Vec3 size = grid.volume.size();
    const double least = kLeastPitch * profile.resolution();
    if (profile.dialect.probe.move.empty())
        throw InputError(profile.name +
                         R"( has no "probe" in its dialect; linuxcnc, grbl, grblhal and fluidnc have)");
    if (size.x < least || size.y < least) throw InputError("--area", "must have a width and a length");
    if (size.z < least) throw InputError("--bottom", "must lie below --top");
    if (grid.pitch < least)
        throw InputError("--pitch", "must be at least " + format_decimal(least, 6) + " mm");
    if (const double points = (size.x / grid.pitch + 1) * (size.y / grid.pitch + 1); points > kMostPoints)
        throw InputError(
            "--pitch",
            fmt::format("gives {:.0f} points; make it larger, or probe the area in parts", points));
    if (grid.feed <= 0) throw InputError("--feed", "must be above 0");
    if (!is_plain_path(grid.log))
        throw InputError("--log", fmt::format("takes up to {} letters, digits and . _ - /", kLongestLogName));
}

}  // namespace

int ProbeGrid::count(int axis) const {
    return 1 + std::max(1, static_cast<int>(std::ceil(volume.size()[axis] / pitch - kPitchRounding)));
}

std::string probe_program(const ProbeGrid& grid, const Profile& profile, Warnings& warnings) {
    require_sound(grid, profile);
    require_within_travel(grid.volume, profile);
    const double feed = std::min(grid.feed, profile.machine.max_feed.z);
    if (feed < grid.feed)
        warnings.push_back("the feed is lowered to the machine's limit in Z, " + format_decimal(feed, 1) +
                           " mm/min");

    const ProgramDialect& dialect = profile.dialect;
    const auto& [low, high] = grid.volume;
    const int columns = grid.count(0);
    const int rows = grid.count(1);
    ProgramText text(profile, "probe", grid.volume);
    text.comment("polecut probe", fmt::format("{} by {} points", columns, rows));
    text.comment("machine", profile.name);
    text.comment("from", text.position(low));
    text.comment("to", text.position(high));
    text.state_modes();
    text.blocks(dialect.spindle_off);
    text.set("{log}", grid.log);
    text.blocks(dialect.probe.open_log);
    MoveWriter moves(text);
    for (int row = 0; row < rows; ++row) {
        for (int i = 0; i < columns; ++i) {
            const double column = row % 2 == 0 ? i : columns - 1 - i;
            const Vec3 above{std::lerp(low.x, high.x, column / (columns - 1)),
                             std::lerp(low.y, high.y, row / (rows - 1.0)), high.z};
            moves.approach(above);
            moves.probe(low.z, feed);
            moves.rapid(above);
        }
    }
    text.blocks(dialect.probe.close_log);
    moves.retract();
    text.blocks(dialect.end);
    return text.take();
}

}  // namespace polecut
