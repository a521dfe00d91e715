#include "job/measure.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "contact/part.h"
#include "core/parallel.h"
#include "poles/domain.h"
#include "toolpath/normals.h"

namespace polecut {
namespace {

/// The error allowed to trims and to the test of what can be seen (mm).
constexpr double kOutlineTolerance = 1e-3;

/// Halving a span's share this often leaves a step that no figure shows.
constexpr int kHalvings = 20;

/// A radius beyond this many times the part's size counts as flat.
constexpr double kFlatRadius = 1e4;

/// The breaks, and even steps between them: `wanted` in all, and at least `per_span` to a span.
std::vector<double> stations(const Knots& knots, std::size_t wanted, std::size_t per_span) {
    const std::vector<double> breaks = knots.breaks();
    const std::size_t steps = std::max(per_span, wanted / (breaks.size() - 1));
    std::vector<double> all;
    for (std::size_t k = 0; k + 1 < breaks.size(); ++k)
        for (std::size_t i = 0; i < steps; ++i)
            all.push_back(
                std::lerp(breaks[k], breaks[k + 1], static_cast<double>(i) / static_cast<double>(steps)));
    all.push_back(breaks.back());
    return all;
}

/// A place in a shape's parameters, and how far away the samples beside it are.
struct ScoredPlace {
    Vec2 at;
    Vec2 reach;
    double score = -kInfinity;
};

/// Compass search: moves while a step raises the score, and halves the step when none does.
ScoredPlace climb(ScoredPlace spot, const std::function<double(Vec2)>& score) {
    constexpr int kMostMoves = 200;
    for (int halvings = 0, moves = 0; halvings < kHalvings && moves < kMostMoves; ++moves) {
        const ScoredPlace from = spot;
        for (const double u : {-1, 0, 1})
            for (const double v : {-1, 0, 1}) {
                const Vec2 at = from.at + Vec2{u * from.reach.x, v * from.reach.y};
                if (const double found = score(at); found > spot.score) spot = {at, from.reach, found};
            }
        if (spot.score > from.score) continue;
        spot.reach = spot.reach / 2;
        ++halvings;
    }
    return spot;
}

double gap_at(const std::vector<double>& places, std::size_t i) {
    return places[std::max<std::size_t>(i, 1)] - places[std::max<std::size_t>(i, 1) - 1];
}

/// The place on a curve with the highest score.
ScoredPlace best_on(const PoleCurve& curve, const std::function<double(double)>& score) {
    const std::vector<double> places = stations(curve.knots, 256, 8);
    ScoredPlace best;
    for (std::size_t i = 0; i < places.size(); ++i)
        if (const double found = score(places[i]); found > best.score)
            best = {{places[i], 0}, {gap_at(places, i), 0}, found};
    return climb(best, [&](Vec2 at) {
        return at.x < places.front() || at.x > places.back() ? -kInfinity : score(at.x);
    });
}

/// Samples of a surface, inside its trims and along them.
class SurfaceSamples {
public:
    SurfaceSamples(const PoleSurface& surface, std::size_t along)
        : domain_(Domain::of(surface, kOutlineTolerance)),
          cell_(Cell::of(surface)),
          trimmed_(!surface.trims.empty()) {
        constexpr std::size_t kManyPoles = 250'000;
        const std::size_t per_span = surface.poles.cells().size() > kManyPoles ? 1 : 2;
        const std::vector<double> us = stations(surface.u, along, per_span);
        const std::vector<double> vs = stations(surface.v, along, per_span);
        for (std::size_t j = 0; j < vs.size(); ++j) {
            const std::vector<Interval> inside =
                trimmed_ ? domain_.intervals(vs[j]) : std::vector{Interval{us.front(), us.back()}};
            for (const Interval& range : inside)
                for (std::size_t i = std::ranges::lower_bound(us, range.start) - us.begin();
                     i < us.size() && us[i] <= range.end; ++i)
                    spots.push_back({{us[i], vs[j]}, {gap_at(us, i), gap_at(vs, j)}});
        }
        if (!trimmed_) return;
        for (const Polygon& loop : domain_.loops)
            for (const Vec2& corner : loop) spots.push_back({corner, {gap_at(us, 0), gap_at(vs, 0)}});
    }

    [[nodiscard]] ScoredPlace refined(const ScoredPlace& spot,
                                      const std::function<double(Vec2)>& score) const {
        return climb(spot, [&](Vec2 at) {
            const bool within =
                at.x >= cell_.low.x && at.x <= cell_.high.x && at.y >= cell_.low.y && at.y <= cell_.high.y;
            return within && (!trimmed_ || domain_.contains(at)) ? score(at) : -kInfinity;
        });
    }

    std::vector<ScoredPlace> spots;

private:
    Domain domain_;
    Cell cell_;
    bool trimmed_;
};

/// Samples along each side of a surface: fewer each if there are many surfaces.
std::size_t samples_along(std::size_t surfaces) { return surfaces > 1000 ? 4 : surfaces > 10 ? 24 : 64; }

Box surface_extent(const PoleSurface& surface, std::size_t along) {
    const SurfaceSamples samples(surface, along);
    const std::vector<Vec3> points =
        parallel_map(samples.spots.size(), [&](std::size_t i) { return surface.point(samples.spots[i].at); });
    Box box;
    if (points.empty()) return box;
    for (const int axis : {0, 1, 2})
        for (const double sign : {-1, 1}) {
            const auto furthest =
                std::ranges::max_element(points, {}, [&](const Vec3& point) { return sign * point[axis]; });
            ScoredPlace spot = samples.spots[furthest - points.begin()];
            spot.score = sign * (*furthest)[axis];
            box.add(surface.point(
                samples.refined(spot, [&](Vec2 at) { return sign * surface.point(at)[axis]; }).at));
        }
    return box;
}

/// The greatest curvature toward `normal`: the larger root of det(II - k·I) = 0.
double concavity(const SurfaceJet& jet, const Vec3& normal) {
    constexpr double kLeastRegularity = 1e-6;  // at a dome's top the parameters give no curvature
    const double e = dot(jet.du, jet.du);
    const double f = dot(jet.du, jet.dv);
    const double g = dot(jet.dv, jet.dv);
    const double area = e * g - f * f;
    if (!(area > square(kLeastRegularity * (e + g)))) return 0;
    const double l = dot(jet.duu, normal);
    const double m = dot(jet.duv, normal);
    const double n = dot(jet.dvv, normal);
    const double mean = (e * n - 2 * f * m + g * l) / (2 * area);
    return mean + std::sqrt(std::max(0.0, square(mean) - (l * n - m * m) / area));
}

Vec3 upward_normal(const SurfaceJet& jet) { return upward(cross(jet.du, jet.dv)); }

/// Tells which places of a model can be seen from above.
class View {
public:
    explicit View(const Model& model) : model_(model) {}

    /// Without this, the model is taken for a sheet that hides nothing of itself.
    void expect_overhangs() {
        if (!part_) part_.emplace(model_, kCoarse);
    }

    [[nodiscard]] bool shows(const Vec3& point, const Vec3& normal) const {
        const Vec3 tip = point + 2 * kCoarse * normal - kCoarse * kUp;
        return !part_ || !part_->meets(Cutter::rounded(kCoarse, kCoarse), Sweep(tip));
    }

private:
    static constexpr double kCoarse = 0.02;  // mm

    const Model& model_;
    std::optional<Part> part_;
};

/// A place where the surface folds toward the tool along one of its knots.
std::optional<Vec3> concave_crease(const PoleSurface& surface, const View& view) {
    constexpr double kLeastFold = 0.02;  // radians
    const std::vector<double> corners = surface.u.corners();
    if (corners.empty()) return std::nullopt;
    const Domain domain = Domain::of(surface, kOutlineTolerance);
    for (const double u : corners)
        for (const double v : stations(surface.v, 16, 1)) {
            const SurfaceJet before = surface.jet({std::nextafter(u, -kInfinity), v});
            const SurfaceJet after = surface.jet({u, v});
            const Vec3 normal = unit(upward_normal(before) + upward_normal(after));
            if (dot(unit(after.du), upward_normal(before)) > kLeastFold && domain.contains({u, v}) &&
                view.shows(after.point + normal / 10, normal))
                return after.point;
        }
    return std::nullopt;
}

/// The surface's tightest hollow, if its curvature is above `least`.
std::optional<TightestBend> hollow_of(const PoleSurface& surface, std::size_t along, double least,
                                      View& view) {
    SurfaceSamples samples(surface, along);
    const std::vector<char> faces_up = parallel_map(samples.spots.size(), [&](std::size_t i) {
        const SurfaceJet jet = surface.jet(samples.spots[i].at);
        samples.spots[i].score = concavity(jet, upward_normal(jet));
        return static_cast<char>(cross(jet.du, jet.dv).z > 0);
    });
    if (std::ranges::adjacent_find(faces_up, std::not_equal_to()) != faces_up.end()) view.expect_overhangs();

    if (const auto crease = concave_crease(surface, view)) return TightestBend{0, *crease};
    if (!surface.v.corners().empty())
        if (const auto crease = concave_crease(surface.transposed(), view)) return TightestBend{0, *crease};

    const auto seen_concavity = [&](Vec2 at) {
        const SurfaceJet jet = surface.jet(at);
        return view.shows(jet.point, upward_normal(jet)) ? concavity(jet, upward_normal(jet)) : -kInfinity;
    };
    std::erase_if(samples.spots, [&](const ScoredPlace& spot) { return spot.score <= least; });
    std::ranges::stable_sort(samples.spots, std::greater(), &ScoredPlace::score);
    const auto seen = std::ranges::find_if(
        samples.spots, [&](const ScoredPlace& spot) { return seen_concavity(spot.at) > 0; });
    if (seen == samples.spots.end()) return std::nullopt;
    const ScoredPlace best = samples.refined(*seen, seen_concavity);
    return TightestBend{1 / best.score, surface.point(best.at)};
}

double flat_curvature(const Model& model) { return 1 / (kFlatRadius * norm(model.pole_box().size())); }

}  // namespace

Box extent_of(const Model& model) {
    Box box;
    for (const Triangle& triangle : model.triangles)
        for (const Vec3& corner : triangle) box.add(corner);
    for (const PoleCurve& curve : model.curves)
        for (const int axis : {0, 1, 2})
            for (const double sign : {-1, 1})
                box.add(
                    curve.point(best_on(curve, [&](double t) { return sign * curve.point(t)[axis]; }).at.x));
    const std::size_t along = samples_along(model.surfaces.size() + model.patches.size());
    for (const PoleSurface& surface : model.surfaces) box.add(surface_extent(surface, along));
    for (const TrianglePatch& patch : model.patches) {
        const auto within = [&](const Vec3& pole) { return !box.empty() && box.nearest(pole) == pole; };
        if (!std::ranges::all_of(patch.poles, within)) box.add(surface_extent(patch.as_surface(), along));
    }
    return box;
}

std::optional<TightestBend> tightest_hollow(const Model& model) {
    View view(model);
    if (model.surfaces.size() > 1) view.expect_overhangs();
    std::optional<TightestBend> tightest;
    double least = flat_curvature(model);
    for (const PoleSurface& surface : model.surfaces) {
        const auto hollow = hollow_of(surface, samples_along(model.surfaces.size()), least, view);
        if (!hollow) continue;
        if (hollow->radius == 0) return hollow;
        tightest = hollow;
        least = 1 / hollow->radius;
    }
    return tightest;
}

std::optional<TightestBend> tightest_turn(const Model& model) {
    std::optional<TightestBend> tightest;
    double least = flat_curvature(model);
    for (const PoleCurve& curve : model.curves) {
        const ScoredPlace best = best_on(curve, [&](double t) {
            const CurveJet jet = curve.jet(t);
            return norm(cross(jet.dt, jet.dtt)) / std::pow(norm(jet.dt), 3);
        });
        if (!(best.score > least)) continue;
        least = best.score;
        tightest = {1 / best.score, curve.point(best.at.x)};
    }
    return tightest;
}

}  // namespace polecut
