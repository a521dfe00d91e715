#include "toolpath/linker.h"

#include <algorithm>

#include "toolpath/leads.h"
#include "toolpath/pass_order.h"
#include "toolpath/regions.h"

namespace polecut {
namespace {

/// A link stays down over at most this many radii. Farther, it might plough through stock that no pass cuts.
constexpr double kLongestLink = 8;
/// A move that descends more steeply than 60° is a plunge.
constexpr double kPlungeSine = 0.866;

class Linker {
public:
    Linker(const Clearance& clearance, const Linking& linking)
        : clearance_(clearance),
          linking_(linking),
          safe_z_(clearance.printed_above(linking.stock_top + linking.clearance)) {}

    void cut(const std::vector<Vec3>& pass) {
        const std::optional<std::vector<Vec3>> bridge =
            path_.moves.empty() ? std::nullopt : link_down(pass.front());
        if (bridge)
            feed_along(*bridge);
        else
            fly_to(pass);
        feed_along(pass);
        heading_ = pass.size() > 1 ? pass.back() - pass[pass.size() - 2] : Vec3{};
    }

    Toolpath finish() {
        feed_along(lead(at(), heading_));
        rapid_to({at().x, at().y, std::max(safe_z_, at().z)});
        return std::move(path_);
    }

private:
    [[nodiscard]] Vec3 at() const { return path_.moves.back().to; }

    /// Whether the way keeps inside the boundary, to within the tolerance.
    [[nodiscard]] bool is_inside(Vec2 from, Vec2 to) const {
        return !linking_.boundary || stays_inside(*linking_.boundary, from, to, clearance_.tolerance());
    }

    [[nodiscard]] std::vector<Vec3> lead(const Vec3& end, const Vec3& heading) const {
        std::vector<Vec3> points = lead_out(end, heading, clearance_);
        if (!points.empty() && !is_inside(end.xy(), points.back().xy())) points.clear();
        return points;
    }

    /// The height at which a rapid may travel between two points.
    [[nodiscard]] double flying_height(Vec2 from, Vec2 to) const {
        const double top = linking_.clear_height
                               ? std::min(linking_.stock_top, linking_.clear_height(from, to))
                               : linking_.stock_top;
        return clearance_.printed_above(top + std::min(kApproach, linking_.clearance));
    }

    [[nodiscard]] std::optional<std::vector<Vec3>> link_down(const Vec3& to) const {
        const Vec3 from = at();
        const double level = distance(from.xy(), to.xy());
        if (level > kLongestLink * clearance_.cutter().radius()) return std::nullopt;
        std::vector<Vec3> bridge = clearance_.bridge(from, to);
        double length = 0;
        for (std::size_t i = 0; i < bridge.size(); ++i) {
            const Vec3& start = i > 0 ? bridge[i - 1] : from;
            if (!is_inside(start.xy(), bridge[i].xy())) return std::nullopt;
            length += distance(start, bridge[i]);
        }
        if (length > (safe_z_ - from.z) + level + (safe_z_ - to.z)) return std::nullopt;
        return bridge;
    }

    void fly_to(const std::vector<Vec3>& pass) {
        std::vector<Vec3> entry = lead(pass.front(), pass.size() > 1 ? pass[0] - pass[1] : Vec3{});
        std::ranges::reverse(entry);
        const Vec3 to = entry.empty() ? pass.front() : entry.front();
        double z = std::max(safe_z_, to.z);
        if (!path_.moves.empty()) {
            feed_along(lead(at(), heading_));
            z = std::max({flying_height(at().xy(), to.xy()), at().z, to.z});
            rapid_to({at().x, at().y, z});
        }
        rapid_to({to.x, to.y, z});
        rapid_to({to.x, to.y, std::clamp(flying_height(to.xy(), to.xy()), to.z, z)});
        feed_along(entry);
    }

    void rapid_to(const Vec3& to) {
        if (path_.moves.empty() || to != at()) path_.moves.push_back({to, Motion::rapid});
    }

    void feed_along(const std::vector<Vec3>& points) {
        for (const Vec3& to : points) {
            const Vec3 step = to - at();
            if (step != Vec3{})
                path_.moves.push_back(
                    {to, -step.z > kPlungeSine * norm(step) ? Motion::plunge : Motion::cut});
        }
    }

    const Clearance& clearance_;
    const Linking& linking_;
    double safe_z_;
    Toolpath path_;
    Vec3 heading_;  ///< of the last pass, at its end
};

}  // namespace

Toolpath link(std::vector<Pass> passes, const Clearance& clearance, const Linking& linking) {
    if (linking.direction == Direction::conventional)
        for (Pass& pass : passes) std::ranges::reverse(pass.points);
    PassOrder order(std::move(passes), clearance, linking.one_way,
                    kLongestLink * clearance.cutter().radius());
    Linker linker(clearance, linking);
    for (std::vector<Vec3> pass = order.next(); !pass.empty(); pass = order.next()) linker.cut(pass);
    return linker.finish();
}

}  // namespace polecut
