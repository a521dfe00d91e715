#include "smoothing/round_curves.h"

#include <algorithm>
#include <cmath>

#include "core/angles.h"
#include "core/errors.h"
#include "core/lengths.h"
#include "core/quantile.h"
#include "smoothing/corners.h"
#include "smoothing/parameters.h"
#include "smoothing/rule.h"

namespace polecut {
namespace {

constexpr Rule kFaithful{5, 3, 5};
/// Two radii at one angle, the edge of a step, are taken this far apart (radians).
constexpr double kLeastAngle = 1e-7;

/// The angle of each point about the origin, counted from the first in the sense in which the curve runs.
struct Angles {
    Stations stations;
    double first = 0;
    double sense = 1;

    explicit Angles(const PointCurve& curve)
        : stations{{0}, curve.closed, {}}, first(std::atan2(curve.points[0].y, curve.points[0].x)) {
        const std::size_t count = curve.points.size();
        std::vector<double> steps;
        for (std::size_t j = 0; j < (curve.closed ? count : count - 1); ++j) {
            const Vec2 a = curve.points[j].xy();
            const Vec2 b = curve.points[(j + 1) % count].xy();
            steps.push_back(std::atan2(cross(a, b), dot(a, b)));
        }
        sense = median(steps) < 0 ? -1 : 1;
        for (std::size_t j = 0; j < steps.size(); ++j) {
            const Vec3& next = curve.points[(j + 1) % count];
            if (sense * steps[j] < -kLeastAngle || norm(curve.points[j].xy()) == 0 || norm(next.xy()) == 0)
                throw InputError("smoothing by angle needs points that go round the origin one way, and " +
                                 format_point(next) + " does not; use --smooth 5,3,3");
            stations.parameters.push_back(stations.parameters.back() +
                                          std::max(kLeastAngle, sense * steps[j]));
        }
    }

    [[nodiscard]] Vec3 point(double angle, double radius, double z) const {
        return {radius * std::cos(first + sense * angle), radius * std::sin(first + sense * angle), z};
    }
};

Shape shape_of(const PointCurve& curve, const Stations& own, std::span<const Vec3> fine_points,
               Stations fine) {
    Shape shape{{}, {}, curve.closed, false, estimate_noise(single_line(curve.points), own)};
    shape.set_curve(LineRule(kFaithful, std::move(fine)).curve(fine_points, StepGuard::off));
    for (std::size_t j = 0; j < curve.points.size(); ++j)
        shape.samples.push_back({curve.points[j], {own.parameters[j], 0}});
    return shape;
}

/// `count` even samples of a closed curve, averaged under the kernel cos^(2p-1) φ on |φ| < π/2. That weights
/// harmonic h by w(h) = Γ(p+½)² / (Γ(p+½+h/2) Γ(p+½-h/2)). The kernel is positive, so nothing overshoots.
std::vector<Vec3> convolve(const PoleCurve& curve, int terms, Place count) {
    constexpr Place kSamplesPerPole = 4;
    const Place stride = 1 + kSamplesPerPole * std::ssize(curve.poles) / count;
    const Place total = stride * count;
    std::vector<Vec3> samples;
    for (Place k = 0; k < total; ++k)
        samples.push_back(
            curve.point(curve.knots.end() * static_cast<double>(k) / static_cast<double>(total)));
    std::vector<Vec3> averages(count);
    double sum = 0;
    for (Place k = -total / 4; k <= total / 4; ++k) {
        const double weight =
            std::pow(std::abs(std::cos(kFullTurn * static_cast<double>(k) / static_cast<double>(total))),
                     2 * terms - 1);
        sum += weight;
        for (Place i = 0; i < count; ++i) averages[i] += weight * samples[(i * stride + k + total) % total];
    }
    for (Vec3& average : averages) average = average / sum;
    return averages;
}

/// Divides a closed curve by w(1) about its centre, so that a circle keeps its size. What stands out of the
/// curve's plane is a wave of its own, like a radius, and stays as it is.
void restore_size(std::span<Vec3> points, int terms) {
    constexpr double kFlat = 1e-3;
    const double growth =
        std::exp(std::lgamma(terms + 1) + std::lgamma(terms) - 2 * std::lgamma(terms + 0.5));
    Vec3 centre;
    for (const Vec3& point : points) centre += point / static_cast<double>(points.size());
    Vec3 area;
    for (std::size_t i = 0; i < points.size(); ++i)
        area += cross(points[i] - centre, points[(i + 1) % points.size()] - centre);
    const bool plane = std::ranges::all_of(points, [&](const Vec3& point) {
        return std::abs(dot(point - centre, unit(area))) <= kFlat * std::sqrt(norm(area));
    });
    const double facing = plane ? -1 : std::max({std::abs(area.x), std::abs(area.y), std::abs(area.z)});
    for (Vec3& point : points)
        for (const auto axis : {&Vec3::x, &Vec3::y, &Vec3::z})
            if (std::abs(area.*axis) != facing)
                point.*axis = centre.*axis + growth * (point.*axis - centre.*axis);
}

/// The conics with a focus at the origin: those along which 1/ρ = a + b cos θ + c sin θ.
class Conics {
public:
    explicit Conics(const PointCurve& curve) : curve_(curve), angles_(curve) {}

    [[nodiscard]] const Stations& stations() const { return angles_.stations; }
    [[nodiscard]] const Vec3& sample(Place i) const { return curve_.points[stations().sample(i)]; }

    /// At `angle`, 1/ρ and z of the conic through three samples: the focal step on half angles, taken twice.
    [[nodiscard]] Vec2 through(std::array<Place, 3> places, double angle) const {
        Vec2 sum;
        for (const Place j : places) {
            double weight = 1;
            for (const Place k : places)
                if (k != j)
                    weight *= std::sin((angle - stations().parameter(k)) / 2) /
                              std::sin((stations().parameter(j) - stations().parameter(k)) / 2);
            sum = sum + weight * Vec2{1 / norm(sample(j).xy()), sample(j).z};
        }
        return sum;
    }

    /// Whether a sample lies on the conic of its neighbours, so that it is no corner however much it turns.
    [[nodiscard]] bool continues(Place i) const {
        constexpr double kOnConic = 0.01;  // of the segment after it
        const Place third = stations().holds(i + 2) ? i + 2 : i - 2;
        if (!stations().holds(third) || stations().count() < 4) return true;
        const double radius = 1 / through({i - 1, i + 1, third}, stations().parameter(i)).x;
        return std::abs(radius - norm(sample(i).xy())) < kOnConic * distance(sample(i), sample(i + 1));
    }

    /// The point `share` of the way through the segment after sample i.
    [[nodiscard]] Vec3 point(StationRun piece, bool periodic, Place i, double share) const {
        if (piece.last - piece.first == 1) return lerp(sample(i), sample(i + 1), share);
        const double angle = std::lerp(stations().parameter(i), stations().parameter(i + 1), share);
        const auto about = [&](Place middle) {
            if (!periodic) middle = std::clamp(middle, piece.first + 1, piece.last - 1);
            return through({middle - 1, middle, middle + 1}, angle);
        };
        const Vec2 blend = lerp(about(i), about(i + 1), share);
        if (!(blend.x > 0) || stations().parameter(i + 1) - stations().parameter(i) < 2 * kLeastAngle)
            throw InputError("the radius changes too suddenly for a conic after " + format_point(sample(i)) +
                             "; add points there, or use --smooth 5,3,3");
        return angles_.point(angle, 1 / blend.x, blend.y);
    }

private:
    const PointCurve& curve_;
    Angles angles_;
};

}  // namespace

Shape trigonometric_curve(const PointCurve& curve, bool polar, int terms) {
    if (!curve.closed)
        throw InputError(
            "trig smooths closed curves, and this one is open; repeat its first point at the end, or use "
            "--smooth fit");
    const std::optional<Angles> angles = polar ? std::optional(Angles(curve)) : std::nullopt;
    const Stations own = angles ? angles->stations : choose_stations(single_line(curve.points), true);
    std::vector<Vec3> values = curve.points;
    if (angles)
        for (Vec3& value : values) value = {norm(value.xy()), 0, value.z};

    // The kernel's standard deviation is about 1/√(2p) radians; this puts seven points in it.
    const auto count = 4 * static_cast<Place>(std::ceil(16 * std::sqrt(terms)));
    std::vector<Vec3> points = convolve(curve_through(values, own), terms, count);
    Stations fine{{}, true, {}};
    for (Place i = 0; i <= count; ++i)
        fine.parameters.push_back(own.parameters.back() * static_cast<double>(i) /
                                  static_cast<double>(count));
    if (!angles) restore_size(points, terms);
    for (Place i = 0; angles && i < count; ++i)
        points[i] = angles->point(fine.parameters[i], points[i].x, points[i].z);
    return shape_of(curve, own, points, std::move(fine));
}

Shape focal_curve(const PointCurve& curve, std::optional<double> corner_angle) {
    constexpr double kFineAngle = kFullTurn / 720;
    const Conics conics(curve);
    Stations own = conics.stations();
    own.corners = find_corners(curve.points, curve.closed, corner_angle);
    if (!corner_angle) std::erase_if(own.corners, [&](Place i) { return conics.continues(i); });

    std::vector<Vec3> points;
    Stations fine{{}, curve.closed, {}};
    for (const StationRun& piece : own.pieces()) {
        if (!points.empty() || (curve.closed && !own.periodic())) fine.corners.push_back(std::ssize(points));
        for (Place i = piece.first; i < piece.last; ++i) {
            const int parts = std::max(
                2, static_cast<int>(std::ceil((own.parameter(i + 1) - own.parameter(i)) / kFineAngle)));
            for (int k = 0; k < parts; ++k) {
                const double share = static_cast<double>(k) / parts;
                points.push_back(conics.point(piece, own.periodic(), i, share));
                fine.parameters.push_back(std::lerp(own.parameter(i), own.parameter(i + 1), share));
            }
        }
    }
    fine.parameters.push_back(own.parameter(own.pieces().back().last));
    if (!curve.closed) points.push_back(curve.points.back());
    return shape_of(curve, own, points, std::move(fine));
}

}  // namespace polecut
