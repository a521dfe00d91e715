#include "verify/remains.h"

#include <algorithm>
#include <numbers>

#include "core/angles.h"
#include "core/progress.h"

namespace polecut::verify {
namespace {

constexpr std::size_t kRegions = 128;
constexpr std::size_t kSamplesPerRegion = 1536;
/// The search round a sample halves its step so often, and moves at most so often with each step.
constexpr int kHalvings = 7;
constexpr int kMovesPerStep = 4;
constexpr int kDirections = 8;
/// The part's error, times this, is more than a tool that touches it can seem to cut.
constexpr double kGraze = 2;
/// A face within this (rad) of the vertical is a wall, on which nothing can be said to lie.
constexpr double kWallCosine = 1e-3;
/// A face that slopes by less than this (rad) is level.
constexpr double kTilt = 1e-6;

/// A point of a facet, and what is left on it.
struct Sample {
    std::size_t facet = 0;
    Vec2 shares;
    double left = -kInfinity;
    Vec3 at;
};

/// The worst samples of a region.
struct Worst {
    Sample within_reach;
    Sample out_of_reach;
};

const Tool& last_tool(const Route& route) {
    std::size_t section = route.program().sections.size() - 1;
    while (section > 0 && !route.program().sections[section].cuts) --section;
    return *route.tool(section);
}

/// How far a ray from inside a box goes until it leaves; 0 from outside.
double way_out(const Box& box, const Vec3& from, const Vec3& direction) {
    double least = kInfinity;
    for (int axis = 0; axis < 3; ++axis)
        if (direction[axis] != 0)
            least = std::min(
                least, ((direction[axis] > 0 ? box.high : box.low)[axis] - from[axis]) / direction[axis]);
    return box.nearest(from) == from ? least : 0;
}

class Survey {
public:
    Survey(const Route& route, const Part& part, const CutVolume& cut)
        : setup_(route.setup()),
          part_(part),
          cut_(cut),
          cutter_(last_tool(route).cutter().leaving(setup_.leave)),
          probe_(cutter_.offset(-kGraze * part.error())),
          least_cosine_(std::cos(radians(setup_.max_slope))) {
        double area = 0;
        for (std::size_t facet = 0; facet < part.facet_count(); ++facet) {
            const auto& [a, b, c] = part.triangle(facet);
            area_until_.push_back(area += 0.5 * norm(cross(b - a, c - a)));
        }
        area_per_sample_ = area / (kRegions * kSamplesPerRegion);
    }

    [[nodiscard]] Worst region(std::size_t index) const {
        Worst worst;
        for (std::size_t i = 0; i < kSamplesPerRegion; ++i)
            offer(sample(index * kSamplesPerRegion + i), worst);
        close_in(&Worst::out_of_reach, worst);
        close_in(&Worst::within_reach, worst);
        return worst;
    }

private:
    /// Facets get samples by their areas, from a sequence that steps by two unrelated irrational numbers.
    [[nodiscard]] Sample sample(std::size_t index) const {
        const double count = static_cast<double>(index) + 0.5;
        const double along = std::sqrt(std::fmod(count * std::numbers::phi, 1));
        const double across = std::fmod(count * std::numbers::sqrt2, 1);
        const std::size_t facet =
            std::ranges::lower_bound(area_until_, count * area_per_sample_) - area_until_.begin();
        return {facet, along * Vec2{1 - across, across}};
    }

    void offer(Sample sample, Worst& worst) const {
        const SurfaceJet jet = part_.jet(sample.facet, sample.shares);
        Vec3 normal = unit(cross(jet.du, jet.dv));
        if (normal.z < 0) normal = -normal;
        if (normal.z < kWallCosine || is_hidden(jet.point, normal)) return;
        sample.at = jet.point;
        sample.left = cut_.gap(jet.point, worst.within_reach.left);
        if (setup_.stock)
            sample.left = std::min(sample.left, way_out(*setup_.stock, jet.point, normal) - setup_.leave);
        if (sample.left <= worst.within_reach.left) return;
        Sample& rival = reaches(jet.point, normal) ? worst.within_reach : worst.out_of_reach;
        if (sample.left > rival.left) rival = sample;
    }

    [[nodiscard]] bool is_hidden(const Vec3& point, const Vec3& normal) const {
        if (part_.is_sheet()) return false;
        const Vec3 above = point + 2 * kGraze * part_.error() / normal.z * kUp;
        return part_.meets(Cutter::rounded(part_.error(), 0), Sweep(above));
    }

    [[nodiscard]] bool reaches(const Vec3& point, const Vec3& normal) const {
        if (normal.z < least_cosine_) return false;
        if (fits(point, normal)) return true;
        if (cutter_.is_ball() || norm(normal.xy()) > kTilt) return false;
        // A flat end can touch a level face with any point of its rim too.
        for (int i = 0; i < kDirections; ++i) {
            const double angle = 2 * std::numbers::pi * i / kDirections;
            if (fits(point, {kTilt * std::cos(angle), kTilt * std::sin(angle), 1})) return true;
        }
        return false;
    }

    [[nodiscard]] bool fits(const Vec3& point, const Vec3& normal) const {
        const Vec3 tip = cutter_.tip_at(point, normal);
        const bool under_table = setup_.stock && tip.z < setup_.stock->low.z - part_.error();
        return !under_table && !part_.meets(probe_, Sweep(tip));
    }

    /// A pattern search on the sample's facet.
    void close_in(Sample Worst::*which, Worst& worst) const {
        if ((worst.*which).left == -kInfinity) return;
        double step = std::sqrt(area_per_sample_);
        for (int halving = 0; halving < kHalvings; ++halving, step /= 2)
            for (int moves = 0; moves < kMovesPerStep; ++moves) {
                const Sample centre = worst.*which;
                for (int i = 0; i < kDirections; ++i)
                    offer(beside(centre, step, 2 * std::numbers::pi * i / kDirections), worst);
                if ((worst.*which).left == centre.left) break;
            }
    }

    /// The sample this far away in this direction, kept on the facet.
    [[nodiscard]] Sample beside(const Sample& centre, double length, double angle) const {
        const auto& [a, b, c] = part_.triangle(centre.facet);
        const double base = distance(a, b);
        const double aside = length * std::sin(angle) * base / norm(cross(b - a, c - a));
        const double along = (length * std::cos(angle) - aside * dot(b - a, c - a) / base) / base;
        const Vec2 shares{std::max(0.0, centre.shares.x + along), std::max(0.0, centre.shares.y + aside)};
        return {centre.facet, shares / std::max(1.0, shares.x + shares.y)};
    }

    const Setup& setup_;
    const Part& part_;
    const CutVolume& cut_;
    Cutter cutter_;
    Cutter probe_;
    double least_cosine_;
    std::vector<double> area_until_;
    double area_per_sample_ = 0;
};

}  // namespace

Remains find_remains(const Route& route, const Part& part, const CutVolume& cut) {
    const Survey survey(route, part, cut);
    Worst all;
    for (const Worst& worst :
         staged_map("measuring leftover", kRegions, [&](std::size_t i) { return survey.region(i); })) {
        if (worst.within_reach.left > all.within_reach.left) all.within_reach = worst.within_reach;
        if (worst.out_of_reach.left > all.out_of_reach.left) all.out_of_reach = worst.out_of_reach;
    }
    const auto extreme = [&](const Sample& sample, double above) -> std::optional<Extreme> {
        if (!std::isfinite(sample.left) || sample.left <= above) return std::nullopt;
        return Extreme{std::max(0.0, sample.left), sample.at, nearest_move(route, sample.at)};
    };
    return {extreme(all.within_reach, -kInfinity),
            extreme(all.out_of_reach, std::max(0.0, all.within_reach.left))};
}

}  // namespace polecut::verify
