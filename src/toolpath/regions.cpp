#include "toolpath/regions.h"

#include <polyclipping/clipper.hpp>
#include <tuple>

namespace polecut {
namespace {

using ClipperLib::Path;
using ClipperLib::Paths;

constexpr double kUnitsPerMillimetre = 1e6;
/// Clipper rounds the number of an arc's chords to the nearest, so one may be 1.5 times too long.
constexpr double kSagittaExcess = 1.5 * 1.5;

Paths to_paths(const std::vector<Polyline>& lines) {
    Paths paths;
    for (const Polyline& line : lines) {
        Path& path = paths.emplace_back();
        for (const Vec2 point : line)
            path.emplace_back(std::llround(point.x * kUnitsPerMillimetre),
                              std::llround(point.y * kUnitsPerMillimetre));
    }
    return paths;
}

Polygon to_polygon(const Path& path) {
    Polygon polygon;
    for (const ClipperLib::IntPoint& point : path)
        polygon.push_back(Vec2{static_cast<double>(point.X), static_cast<double>(point.Y)} /
                          kUnitsPerMillimetre);
    return polygon;
}

Domain to_domain(const Paths& paths) {
    Domain domain;
    for (const Path& path : paths) domain.loops.push_back(to_polygon(path));
    return domain;
}

template <class Result>
void clip(ClipperLib::ClipType type, const Domain& a, const Domain& b, Result& result) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(to_paths(a.loops), ClipperLib::ptSubject, true);
    clipper.AddPaths(to_paths(b.loops), ClipperLib::ptClip, true);
    clipper.Execute(type, result, ClipperLib::pftEvenOdd);
}

Domain combined(ClipperLib::ClipType type, const Domain& a, const Domain& b) {
    Paths result;
    clip(type, a, b, result);
    return to_domain(result);
}

Domain grown(const std::vector<Polyline>& lines, ClipperLib::EndType ends, double distance,
             double tolerance) {
    ClipperLib::ClipperOffset offsetter;
    offsetter.ArcTolerance = tolerance / kSagittaExcess * kUnitsPerMillimetre;
    offsetter.AddPaths(to_paths(lines), ClipperLib::jtRound, ends);
    Paths result;
    offsetter.Execute(result, distance * kUnitsPerMillimetre);
    return to_domain(result);
}

}  // namespace

Polyline ring_of(Polygon loop) {
    loop.push_back(loop.front());
    return loop;
}

Polyline thinned(const Polyline& line, double tolerance) {
    Polyline kept{line.front()};
    std::vector<std::size_t> ends{line.size() - 1};
    for (std::size_t start = 0; !ends.empty();) {
        const Vec2 a = line[start];
        const Vec2 b = line[ends.back()];
        std::size_t worst = start;
        double most = tolerance;
        for (std::size_t i = start + 1; i < ends.back(); ++i) {
            const double away = distance(line[i], nearest_on(a, b, line[i]));
            if (away <= most) continue;
            most = away;
            worst = i;
        }
        if (worst != start) {
            ends.push_back(worst);
            continue;
        }
        kept.push_back(b);
        start = ends.back();
        ends.pop_back();
    }
    return kept;
}

double area(const Domain& region) {
    double sum = 0;
    for (const Polygon& loop : region.loops) sum += signed_area(loop);
    return sum;
}

Domain normalised(const Domain& region) { return united(region, {}); }

Domain united(const Domain& a, const Domain& b) { return combined(ClipperLib::ctUnion, a, b); }

Domain united_all(const std::vector<Domain>& regions) {
    ClipperLib::Clipper clipper;
    for (const Domain& region : regions)
        clipper.AddPaths(to_paths(region.loops), ClipperLib::ptSubject, true);
    Paths result;
    clipper.Execute(ClipperLib::ctUnion, result, ClipperLib::pftNonZero);
    return to_domain(result);
}

Domain difference(const Domain& a, const Domain& b) { return combined(ClipperLib::ctDifference, a, b); }

Domain intersection(const Domain& a, const Domain& b) { return combined(ClipperLib::ctIntersection, a, b); }

std::vector<Domain> pieces(const Domain& region) {
    ClipperLib::PolyTree tree;
    clip(ClipperLib::ctUnion, region, {}, tree);
    std::vector<Domain> result;
    for (const ClipperLib::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) continue;
        Domain& piece = result.emplace_back(Domain{{to_polygon(node->Contour)}});
        for (const ClipperLib::PolyNode* hole : node->Childs)
            piece.loops.push_back(to_polygon(hole->Contour));
    }
    return result;
}

Domain offset(const Domain& region, double distance, double tolerance) {
    return grown(normalised(region).loops, ClipperLib::etClosedPolygon, distance, tolerance);
}

Domain stroked(const std::vector<Polyline>& lines, double radius, double tolerance) {
    return grown(lines, ClipperLib::etOpenRound, radius, tolerance);
}

Domain simplified(const Domain& region, double tolerance) {
    Domain result;
    for (const Polygon& loop : region.loops)
        if (!loop.empty()) result.loops.emplace_back(thinned(ring_of(loop), tolerance)).pop_back();
    return normalised(result);
}

bool stays_inside(const Domain& region, Vec2 from, Vec2 to, double margin) {
    for (double gone = 0, whole = distance(from, to); gone < whole;) {
        const Vec2 point = lerp(from, to, gone / whole);
        const double to_border = region.distance_to_border(point);
        if (to_border > margin && !region.contains(point)) return false;
        gone += std::max(to_border, margin);
    }
    return true;
}

}  // namespace polecut
