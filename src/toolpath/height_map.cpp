#include "toolpath/height_map.h"

#include <fmt/core.h>

#include "core/errors.h"
#include "core/progress.h"

namespace polecut {
namespace {

constexpr double kAmpleNodes = 4e6;
constexpr double kMostNodes = 5e7;

}  // namespace

HeightMap::HeightMap(const Clearance& clearance, double pitch) {
    const Box& box = clearance.part().box();
    const double radius = clearance.cutter().radius();
    const Vec2 reach = box.size().xy() + Vec2{2 * radius, 2 * radius};
    pitch_ = std::min(std::max(pitch, std::sqrt(reach.x * reach.y / kAmpleNodes)), radius / 2);
    // The odd margin keeps the nodes off the walls of a part with round dimensions.
    const double margin = 1.37 * pitch_ + clearance.tolerance();
    origin_ = box.low.xy() - Vec2{radius + margin, radius + margin};
    const Vec2 nodes{std::ceil((reach.x + 2 * margin) / pitch_) + 1,
                     std::ceil((reach.y + 2 * margin) / pitch_) + 1};
    if (nodes.x * nodes.y > kMostNodes)
        throw InputError(
            fmt::format("a part of {:.0f} by {:.0f} mm is too large for so small a tool; check the part's "
                        "unit (--units), or use --strategy raster",
                        box.size().x, box.size().y));

    heights_ = Grid<double>(static_cast<std::size_t>(nodes.x), static_cast<std::size_t>(nodes.y), -kInfinity);
    normals_ = Grid<Vec3>(heights_.rows(), heights_.columns());
    Stage stage("mapping", heights_.rows());
    parallel_for(heights_.rows(), [&](std::size_t i) {
        for (std::size_t j = 0; j < heights_.columns(); ++j) {
            const Vec2 point = position({i, j});
            const std::optional<Contact> rest = clearance.rest({point.x, point.y, clearance.floor()});
            if (!rest) continue;
            heights_(i, j) = clearance.floor() + rest->hit.lift;
            normals_(i, j) = rest->hit.normal;
        }
        stage.step();
    });
}

double HeightMap::lowest_near(Vec2 point) const {
    const Vec2 place = (point - origin_) / pitch_;
    if (place.x < 0 || place.y < 0 || place.x >= static_cast<double>(heights_.rows() - 1) ||
        place.y >= static_cast<double>(heights_.columns() - 1))
        return -kInfinity;
    const auto i = static_cast<std::size_t>(place.x);
    const auto j = static_cast<std::size_t>(place.y);
    return std::min({heights_(i, j), heights_(i + 1, j), heights_(i, j + 1), heights_(i + 1, j + 1)});
}

}  // namespace polecut
