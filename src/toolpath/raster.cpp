#include "toolpath/raster.h"

#include <algorithm>
#include <numbers>

#include "core/parallel.h"
#include "toolpath/spacing.h"
#include "toolpath/stepper.h"

namespace polecut {
namespace {

/// A pass that rolls a whole groove's width over an edge sinks four cusps below the face. One more is
/// allowed.
constexpr double kCuspsOverEdge = 5;
/// The spacing is sampled at most this often across the part.
constexpr double kMostWidthSamples = 100'000;

double radians(double degrees) { return degrees * std::numbers::pi / 180; }

/// The table as the raster sees it: passes run along x and follow each other along y.
struct Frame {
    Vec2 along;

    [[nodiscard]] Vec2 across() const { return {-along.y, along.x}; }
    [[nodiscard]] Vec2 from_table(Vec2 point) const { return {dot(along, point), cross(along, point)}; }
    [[nodiscard]] Vec2 to_table(Vec2 point) const { return point.x * along + point.y * across(); }
};

Vec3 upward(const Vec3& normal) { return normal.z < 0 ? -unit(normal) : unit(normal); }

/// Tells when the tool has rolled over an edge far enough to have finished the face beside it.
class Overhang {
public:
    Overhang(const Clearance& clearance, const Groove& groove)
        : cutter_(clearance.cutter()),
          allowed_(kCuspsOverEdge * std::max(groove.cusp(), clearance.tolerance() / 10) +
                   clearance.part().error()) {}

    /// Whether a tool at `tip` has sunk too far through the plane of the triangle that it rests on.
    [[nodiscard]] bool too_far(const Vec3& tip, const Triangle& support) const {
        constexpr double kWallCosine = 1e-3;
        const Vec3 normal = upward(cross(support[1] - support[0], support[2] - support[0]));
        return normal.z < kWallCosine || dot(cutter_.tip_at(support[0], normal) - tip, normal) > allowed_;
    }

private:
    Cutter cutter_;
    double allowed_;
};

/// A level line under the part. Its parameter is the distance along the raster.
class LineGuide final : public Guide {
public:
    LineGuide(const Frame& frame, Interval range, double y, const Clearance& clearance,
              const Overhang& overhang)
        : frame_(frame), range_(range), y_(y), clearance_(clearance), overhang_(overhang) {}

    [[nodiscard]] Interval range() const override { return range_; }
    [[nodiscard]] std::vector<double> checkpoints(Interval /*step*/) const override { return {}; }
    [[nodiscard]] bool is_straight() const override { return true; }

    void propose(std::span<const double> parameters, std::vector<Proposal>& proposals) override {
        proposals.clear();
        for (const double x : parameters) {
            const Vec2 point = frame_.to_table({x, y_});
            const Vec3 tip{point.x, point.y, clearance_.floor()};
            proposals.push_back({tip, tip, kUp, {frame_.along.x, frame_.along.y, 0}});
        }
    }

    /// The tool never falls off a sheet, nor into a hole in it.
    [[nodiscard]] bool wants(const Proposal& proposal, const std::optional<Contact>& rest) const override {
        if (!rest) return false;
        const Part& part = clearance_.part();
        return !(part.is_sheet() && overhang_.too_far(proposal.tip + rest->hit.lift * kUp, rest->triangle) &&
                 part.is_on_border(*rest));
    }

private:
    Frame frame_;
    Interval range_;
    double y_;
    const Clearance& clearance_;
    const Overhang& overhang_;
};

/// At the outline of a solid the tool would roll round the last edge until it fell, touching nothing new.
void trim_overhangs(std::vector<Station>& stations, const Overhang& overhang) {
    const auto is_working = [&](const Station& station) {
        return !overhang.too_far(station.tip, station.support);
    };
    const auto first = std::find_if(stations.begin(), stations.end(), is_working);
    if (first == stations.end()) return stations.clear();
    const auto last = std::find_if(stations.rbegin(), stations.rend(), is_working).base();
    stations = {first - (first == stations.begin() ? 0 : 1), last + (last == stations.end() ? 0 : 1)};
}

/// The spacing that a facet needs, and the positions across the raster from which the tool touches it.
struct Demand {
    Interval positions{kInfinity, -kInfinity};
    double spacing = kInfinity;
};

Demand demand_of(std::size_t facet, const Clearance& clearance, const Groove& groove, const Frame& frame,
                 double least_cosine) {
    constexpr std::array<Vec2, 4> kShares{{{0, 0}, {1, 0}, {0, 1}, {1.0 / 3, 1.0 / 3}}};
    const Vec2 across = frame.across();
    Demand demand;
    for (const Vec2 shares : kShares) {
        const SurfaceJet jet = clearance.part().jet(facet, shares);
        const Vec3 normal = upward(cross(jet.du, jet.dv));
        if (normal.z == 0) continue;
        const double y = dot(across, clearance.cutter().tip_at(jet.point, normal).xy());
        demand.positions = {std::min(demand.positions.start, y), std::max(demand.positions.end, y)};
        if (normal.z >= least_cosine)
            demand.spacing =
                std::min(demand.spacing, groove.plane_spacing(jet, normal, {across.x, across.y, 0}));
    }
    return demand;
}

std::vector<double> pass_positions(Interval range, const Clearance& clearance, const Groove& groove,
                                   const Frame& frame, double max_slope) {
    const double least_cosine = std::cos(radians(max_slope));
    const double closest = groove.closest_spacing(least_cosine);
    const double count = std::ceil(std::min(2 * (range.end - range.start) / closest, kMostWidthSamples));
    std::vector<WidthSample> samples;
    for (int i = 0; i <= count; ++i)
        samples.push_back({std::lerp(range.start, range.end, i / count), groove.level_width()});

    const auto index = [&](double y) {
        return std::clamp((y - range.start) / (range.end - range.start) * count, 0.0, count);
    };
    for (const Demand& demand : parallel_map(clearance.part().facet_count(), [&](std::size_t facet) {
             return demand_of(facet, clearance, groove, frame, least_cosine);
         })) {
        if (demand.spacing >= groove.level_width()) continue;
        const auto last = static_cast<std::size_t>(std::ceil(index(demand.positions.end)));
        for (auto i = static_cast<std::size_t>(index(demand.positions.start)); i <= last; ++i)
            samples[i].width = std::min(samples[i].width, std::max(demand.spacing, closest));
    }
    return place_passes(samples);
}

/// The region of the raster's frame in which the tool's axis may go.
Domain region_of(const Clearance& clearance, const Operation& operation, const Frame& frame) {
    const Box& box = clearance.part().box();
    const Vec2 margin{clearance.cutter().radius(), clearance.cutter().radius()};
    Domain region = operation.boundary.value_or(Domain::of({box.low.xy() - margin, box.high.xy() + margin}));
    for (Polygon& loop : region.loops)
        for (Vec2& corner : loop) corner = frame.from_table(corner);
    return region;
}

}  // namespace

Passes raster_passes(const Clearance& clearance, const Groove& groove, const Operation& operation) {
    const double angle = radians(operation.angle.value_or(0));
    const Frame frame{{std::cos(angle), std::sin(angle)}};
    const Domain region = region_of(clearance, operation, frame);
    // The outermost passes lie just inside, where they run along a boundary's edges.
    const Cell bounds = region.bounds();
    const double inset = std::min(clearance.tolerance() / 100, bounds.size().y / 4);
    const std::vector<double> positions = pass_positions({bounds.low.y + inset, bounds.high.y - inset},
                                                         clearance, groove, frame, operation.max_slope);

    const Overhang overhang(clearance, groove);
    return {joined(parallel_map(positions.size(), [&](std::size_t row) {
        std::vector<Pass> passes;
        for (const Interval& stretch : region.intervals(positions[row])) {
            LineGuide guide(frame, stretch, positions[row], clearance, overhang);
            for (Run& run : step_along(guide, clearance, groove)) {
                if (!clearance.part().is_sheet()) trim_overhangs(run.stations, overhang);
                if (!run.stations.empty()) passes.push_back(run.as_pass(row));
            }
        }
        return passes;
    }))};
}

}  // namespace polecut
