#pragma once

#include <optional>
#include <vector>

#include "toolpath/regions.h"
#include "toolpath/rough_levels.h"

namespace polecut {

/// Turns the passes of roughing into proved moves, and cuts the stock as it goes, so that it knows where the
/// tool may come down. It enters a pass from the side if there is air; else on a helix; else on a ramp.
class RoughLinker {
public:
    using Points = std::vector<Vec3>;

    /// `safe_z` is the height of the first and the last rapid.
    RoughLinker(const Operation& operation, const RoughSteps& steps, const Clearance& clearance,
                RemainingStock& stock, double safe_z);

    /// The pass as printed, broken where the part is in its way. It may be asked while another thread cuts.
    [[nodiscard]] std::vector<Points> proved(const Polyline& pass, double z) const;
    /// Takes a proved pass.
    void cut(const Points& pass, const Level& level);
    /// Empty if nothing was cut.
    Toolpath finish();

    [[nodiscard]] std::size_t passes() const { return passes_; }
    [[nodiscard]] const Bite& deepest() const { return deepest_; }

private:
    /// The tool feeds to `start`, rises to `z`, and travels over `via`.
    struct Flight {
        Vec3 start;
        Vec2 via;
        double z;
    };

    [[nodiscard]] Vec3 at() const { return path_.moves.back().to; }
    [[nodiscard]] bool is_inside(Vec2 from, Vec2 to) const;
    [[nodiscard]] bool may_feed(const Vec3& from, const Vec3& to) const;
    [[nodiscard]] bool cuts_only_ridges(const Segment& move) const;

    [[nodiscard]] bool stays_down(const Vec3& to) const;
    [[nodiscard]] std::optional<Vec3> air_beside(const Vec3& point) const;
    [[nodiscard]] Points helix(const Vec3& centre, double top) const;
    [[nodiscard]] Points ramp(const Points& pass, double top) const;
    [[nodiscard]] Points entry(const Points& pass, const Level& level) const;

    [[nodiscard]] double flying_height(Vec2 from, Vec2 to) const;
    [[nodiscard]] Flight flight_to(const Vec3& to) const;
    void fly_to(const Vec3& to);
    void move_to(const Vec3& to, Motion motion);

    const Operation& operation_;
    const RoughSteps& steps_;
    const Clearance& clearance_;
    RemainingStock& stock_;
    double safe_z_;
    double radius_;  ///< the tool's, without the allowance
    Toolpath path_;
    std::size_t passes_ = 0;
    Bite deepest_;
};

}  // namespace polecut
