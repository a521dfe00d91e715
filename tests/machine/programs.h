#pragma once

#include <string>
#include <vector>

#include "machine/post.h"
#include "verify/reader.h"

namespace polecut::test {

/// A profile that extends `base` with these JSON members.
inline Profile profile_of(const std::string& base, const std::string& members = "") {
    return read_profile({base + ".json", R"({"format": "polecut-profile", "version": 1, "extends": ")" +
                                             base + '"' + (members.empty() ? "" : ", ") + members + "}"});
}

inline Vec3 printed(const Vec3& point, double resolution) {
    const auto rounded = [&](double value) { return std::round(value / resolution) * resolution; };
    return {rounded(point.x), rounded(point.y), rounded(point.z)};
}

inline Plan plan_of(std::vector<Move> moves, int tool_number = 1) {
    return {
        .operation = {.tool = parse_tool("ball:6"), .tool_number = tool_number, .strategy = Strategy::raster},
        .toolpath = {std::move(moves)}};
}

inline std::vector<File> post_files(std::vector<Plan> plans, const Profile& profile,
                                    const std::string& output = "part.nc", const std::string& name = "part") {
    const Box stock{{0, 0, -10}, {40, 20, 0}};
    Warnings warnings;
    return post({stock, stock, std::move(plans)}, {name, name}, profile, output, warnings);
}

/// What `verify`'s reader, which shares no code with the post, makes of the programs.
inline gcode::Program read_back(const std::vector<File>& files, const Profile& profile) {
    Warnings warnings;
    return gcode::read_program(files, gcode::conventions_of(profile), warnings);
}

/// The farthest that one of the points lies from the polyline.
inline double farthest(const std::vector<Vec3>& points, const std::vector<Vec3>& polyline) {
    double most = 0;
    for (const Vec3& point : points) {
        double least = kInfinity;
        for (std::size_t i = 1; i < polyline.size() && least > most; ++i)
            least =
                std::min(least, distance(point, lerp(polyline[i - 1], polyline[i],
                                                     nearest_share(polyline[i - 1], polyline[i], point))));
        most = std::max(most, least);
    }
    return most;
}

}  // namespace polecut::test
