#include "toolpath/contour_offset.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"
#include "toolpath/contour_curves.h"

namespace polecut {
namespace {

/// Ends this close, as a share of the curve's length, are those of a blunt trailing edge or a last point left
/// out.
constexpr double kWidestGap = 0.02;

void require_nearly_closed(const Track& curve, Warnings& warnings) {
    if (curve.is_closed()) return;
    const Vec3 start = curve.points().front();
    const double gap = distance(start, curve.points().back());
    const std::string fault =
        fmt::format("the curve from {} ends {} mm from there", format_point(start), format_decimal(gap, 3));
    if (gap > kWidestGap * curve.length())
        throw InputError(fault +
                         ", so it has no inside or outside; close it, give --side left, right or on, or "
                         "leave it out with --curves");
    warnings.push_back(fault + "; a straight line closes it");
}

/// What one closed curve encloses.
struct Shape {
    Domain region;
    Cell bounds;
    double slack;  ///< an area too small to matter: a strip of the tolerance along the curve

    [[nodiscard]] bool lies_in(const Shape& other, double tolerance) const {
        const Vec2 below = other.bounds.low - bounds.low;
        const Vec2 above = bounds.high - other.bounds.high;
        return std::max({below.x, below.y, above.x, above.y}) <= tolerance &&
               area(difference(region, other.region)) <= slack;
    }
};

Domain enclosed(const std::vector<Track>& curves, double tolerance, Warnings& warnings) {
    std::vector<Shape> shapes;
    for (const Track& curve : curves) {
        require_nearly_closed(curve, warnings);
        const Domain region = normalised({{curve.plan()}});
        if (region.loops.empty())
            throw InputError(fmt::format("the curve from {} encloses nothing; leave it out with --curves",
                                         format_point(curve.points().front())));
        const Shape shape{region, region.bounds(), tolerance * curve.length()};
        const auto is_copy = [&](const Shape& other) {
            return shape.lies_in(other, tolerance) && other.lies_in(shape, tolerance);
        };
        if (std::ranges::none_of(shapes, is_copy)) shapes.push_back(shape);
    }
    // From the outside in, each layer of shapes is added or taken away in turn.
    std::vector<std::vector<Domain>> layers(shapes.size());
    for (const Shape& shape : shapes) {
        const auto around = std::ranges::count_if(
            shapes, [&](const Shape& other) { return &other != &shape && shape.lies_in(other, tolerance); });
        layers[around].push_back(shape.region);
    }
    Domain region;
    for (std::size_t i = 0; i < layers.size(); ++i)
        if (!layers[i].empty()) region = (i % 2 == 0 ? united : difference)(region, united_all(layers[i]));
    return region;
}

/// Tells on which side of the nearest curve a point lies.
class SideFinder {
public:
    /// Only points within `reach` of a curve will be asked for.
    SideFinder(const std::vector<Polyline>& lines, double reach) {
        constexpr std::size_t kPiecesPerStretch = 32;
        for (const Polyline& line : lines)
            for (std::size_t first = 0; first + 1 < line.size(); first += kPiecesPerStretch) {
                Stretch stretch{&line, first, std::min(first + kPiecesPerStretch, line.size() - 1)};
                for (std::size_t i = first; i <= stretch.last; ++i)
                    stretch.box.add(Box{{line[i].x - reach, line[i].y - reach, 0},
                                        {line[i].x + reach, line[i].y + reach, 0}});
                stretches_.push_back(stretch);
            }
    }

    /// `on` stands for neither side: beyond the end of an open curve.
    [[nodiscard]] Side side_of(Vec2 point) const {
        double least = kInfinity;
        Side side = Side::on;
        for (const Stretch& stretch : stretches_) {
            if (stretch.box.nearest({point.x, point.y, 0}).xy() != point) continue;
            const Polyline& line = *stretch.line;
            for (std::size_t i = stretch.first; i < stretch.last; ++i) {
                const double share = nearest_share(line[i], line[i + 1], point);
                const double away = distance(point, lerp(line[i], line[i + 1], share));
                if (away >= least) continue;
                least = away;
                side = share > 0 && share < 1 ? side_by(line[i + 1] - line[i], point - line[i])
                                              : side_at_corner(line, share > 0 ? i + 1 : i, point);
            }
        }
        return side;
    }

private:
    struct Stretch {
        const Polyline* line;
        std::size_t first;
        std::size_t last;
        Box box;
    };

    static Side side_by(Vec2 heading, Vec2 toward) {
        return cross(heading, toward) > 0 ? Side::left : Side::right;
    }

    static Side side_at_corner(const Polyline& line, std::size_t i, Vec2 point) {
        const std::size_t last = line.size() - 1;
        if ((i == 0 || i == last) && line.front() != line.back()) return Side::on;
        const Vec2 in = line[i] - line[i == 0 ? last - 1 : i - 1];
        const Vec2 out = line[i == last ? 1 : i + 1] - line[i];
        return side_by(in / norm(in) + out / norm(out), point - line[i]);
    }

    std::vector<Stretch> stretches_;
};

/// The stretches of a loop whose pieces lie on this side.
std::vector<Polyline> stretches_on(Side side, const Polygon& loop, const SideFinder& finder) {
    const Polyline line = ring_of(loop);
    std::vector<Polyline> stretches;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        if (finder.side_of(lerp(line[i], line[i + 1], 0.5)) != side) continue;
        if (stretches.empty() || stretches.back().back() != line[i]) stretches.push_back({line[i]});
        stretches.back().push_back(line[i + 1]);
    }
    if (stretches.size() > 1 && stretches.back().back() == stretches.front().front()) {
        stretches.front().insert(stretches.front().begin(), stretches.back().begin(),
                                 stretches.back().end() - 1);
        stretches.pop_back();
    }
    return stretches;
}

Offsets along(const std::vector<Track>& curves, Side side, double radius, double sag) {
    Offsets offsets;
    for (const Track& curve : curves) offsets.walls.push_back(Track::level(curve.plan(), 0).plan());
    const SideFinder finder(offsets.walls, 2 * radius);
    for (const Polygon& loop : stroked(offsets.walls, radius, sag).loops)
        std::ranges::move(stretches_on(side, loop, finder), std::back_inserter(offsets.paths));
    return offsets;
}

Offsets around(const Domain& region, double distance, double sag) {
    Offsets offsets;
    std::ranges::transform(region.loops, std::back_inserter(offsets.walls), ring_of);
    std::ranges::transform(offset(region, distance, sag).loops, std::back_inserter(offsets.paths), ring_of);
    return offsets;
}

}  // namespace

Offsets offsets_of(const std::vector<Track>& curves, Side side, double radius, double tolerance,
                   Warnings& warnings) {
    const double sag = kChordShare * tolerance;
    Offsets offsets =
        side == Side::left || side == Side::right
            ? along(curves, side, radius, sag)
            : around(enclosed(curves, tolerance, warnings), side == Side::inside ? -radius : radius, sag);
    for (Polyline& path : offsets.paths) {
        path = thinned(path, sag);
        // Loops have their region on the left, and only for `inside` is that where the tool may go.
        if (side != Side::inside) std::ranges::reverse(path);
    }
    return offsets;
}

}  // namespace polecut
