#include "toolpath/linker.h"

#include <algorithm>
#include <utility>

namespace polecut {
namespace {

/// A link stays down over at most this many radii. Farther, it might plough through stock that no pass cuts.
constexpr double kLongestLink = 8;
/// A rapid comes down to this height above the stock (mm); the plunge feed takes over there.
constexpr double kApproach = 1;
/// A move that descends more steeply than 60° is a plunge.
constexpr double kPlungeSine = 0.866;

class Linker {
public:
    Linker(std::vector<Pass> passes, const Clearance& clearance, const Linking& linking)
        : passes_(std::move(passes)),
          clearance_(clearance),
          linking_(linking),
          safe_z_(clearance.printed_above(linking.stock_top + linking.clearance)),
          approach_z_(std::min(safe_z_, clearance.printed_above(linking.stock_top + kApproach))) {}

    Toolpath run() {
        for (Pass& earliest : passes_) {
            for (Pass* pass = &earliest; pass != nullptr && !pass->points.empty();
                 pass = neighbour_of(*pass)) {
                std::vector<Vec3> points = std::exchange(pass->points, {});
                if (!path_.moves.empty() && !linking_.one_way &&
                    distance(at(), points.back()) < distance(at(), points.front()))
                    std::ranges::reverse(points);
                travel_to(points.front());
                for (const Vec3& point : points) feed_to(point);
            }
        }
        retract();
        return std::move(path_);
    }

private:
    [[nodiscard]] Vec3 at() const { return path_.moves.back().to; }
    [[nodiscard]] double reach() const { return kLongestLink * clearance_.cutter().radius(); }

    /// The uncut pass of the next row that begins nearest, if one is within reach.
    Pass* neighbour_of(const Pass& last) {
        Pass* nearest = nullptr;
        double least = reach();
        const auto first = std::ranges::lower_bound(passes_, last.row + 1, {}, &Pass::row);
        for (auto pass = first; pass != passes_.end() && pass->row == last.row + 1; ++pass) {
            if (pass->points.empty()) continue;
            const double to_end = linking_.one_way ? kInfinity : distance(at(), pass->points.back());
            const double apart = std::min(distance(at(), pass->points.front()), to_end);
            if (apart >= least) continue;
            least = apart;
            nearest = &*pass;
        }
        return nearest;
    }

    /// Whether the way keeps inside the boundary, give or take the chord of a link along a hollow side.
    [[nodiscard]] bool is_inside(Vec2 from, Vec2 to) const {
        if (!linking_.boundary) return true;
        const double margin = clearance_.tolerance();
        for (double gone = 0, whole = distance(from, to); gone < whole;) {
            const Vec2 point = lerp(from, to, gone / whole);
            const double to_border = linking_.boundary->distance_to_border(point);
            if (to_border > margin && !linking_.boundary->contains(point)) return false;
            gone += std::max(to_border, margin);
        }
        return true;
    }

    [[nodiscard]] std::optional<std::vector<Vec3>> link_down(const Vec3& to) const {
        const Vec3 from = at();
        const double level = distance(from.xy(), to.xy());
        if (level > reach() || !is_inside(from.xy(), to.xy())) return std::nullopt;
        std::vector<Vec3> bridge = clearance_.bridge(from, to);
        double length = 0;
        for (std::size_t i = 0; i < bridge.size(); ++i)
            length += distance(i > 0 ? bridge[i - 1] : from, bridge[i]);
        if (length > (safe_z_ - from.z) + level + (safe_z_ - to.z)) return std::nullopt;
        return bridge;
    }

    void travel_to(const Vec3& to) {
        if (!path_.moves.empty()) {
            if (const auto bridge = link_down(to)) {
                for (const Vec3& point : *bridge) feed_to(point);
                return;
            }
            retract();
        }
        path_.moves.push_back({{to.x, to.y, safe_z_}, Motion::rapid});
        if (to.z < approach_z_ && approach_z_ < safe_z_)
            path_.moves.push_back({{to.x, to.y, approach_z_}, Motion::rapid});
    }

    void retract() { path_.moves.push_back({{at().x, at().y, std::max(safe_z_, at().z)}, Motion::rapid}); }

    void feed_to(const Vec3& to) {
        const Vec3 step = to - at();
        if (step != Vec3{})
            path_.moves.push_back({to, -step.z > kPlungeSine * norm(step) ? Motion::plunge : Motion::cut});
    }

    std::vector<Pass> passes_;  ///< one that has been cut has no points left
    const Clearance& clearance_;
    const Linking& linking_;
    double safe_z_;
    double approach_z_;
    Toolpath path_;
};

}  // namespace

Toolpath link(std::vector<Pass> passes, const Clearance& clearance, const Linking& linking) {
    return Linker(std::move(passes), clearance, linking).run();
}

}  // namespace polecut
