#include "polecut-cad/trims.h"

#include <algorithm>

namespace polecut {
namespace {

/// Parameters that differ by this share of their range differ only by rounding.
constexpr double kRounding = 1e-10;
/// An edge within this share of the range from a side of the rectangle is on it; IGES files have 8 digits.
constexpr double kOnSide = 1e-7;

/// Grows the box to hold a piece of one span, which is halved as long as its poles stick out.
void enclose(const PoleCurve& curve, double a, double b, const Vec3& slack, Box& box) {
    const std::vector<Weighted> poles = curve.simple_poles(a, b);
    box.add(poles.front().point());
    box.add(poles.back().point());
    const bool inside = std::ranges::none_of(poles, [&](const Weighted& pole) {
        const Vec3 excess = pole.point() - box.nearest(pole.point());
        return std::abs(excess.x) > slack.x || std::abs(excess.y) > slack.y;
    });
    const double middle = 0.5 * (a + b);
    if (inside || middle <= a || middle >= b) return;
    enclose(curve, a, middle, slack, box);
    enclose(curve, middle, b, slack, box);
}

/// The length of the image of a straight line in the parameters.
double length_on(const PoleSurface& surface, const Vec3& from, const Vec3& to) {
    constexpr int kSteps = 4;
    const auto point = [&](double step) { return surface.point(lerp(from, to, step / kSteps).xy()); };
    double length = 0;
    for (int step = 0; step < kSteps; ++step) length += distance(point(step), point(step + 1));
    return length;
}

bool on_one_side(std::span<const Vec3> poles, const Cell& cell) {
    const auto all_at = [&](int axis, double value, double range) {
        return std::ranges::all_of(
            poles, [&](const Vec3& pole) { return std::abs(pole[axis] - value) <= kOnSide * range; });
    };
    return all_at(0, cell.low.x, cell.size().x) || all_at(0, cell.high.x, cell.size().x) ||
           all_at(1, cell.low.y, cell.size().y) || all_at(1, cell.high.y, cell.size().y);
}

}  // namespace

Cell bounds_of(const std::vector<PoleCurve>& curves) {
    Box hull;
    Box box;
    for (const PoleCurve& curve : curves) {
        for (const Vec3& pole : curve.poles) hull.add(pole);
        for (const double knot : curve.knots.breaks()) box.add(curve.point(knot));
    }
    // The second term is the rounding of the coordinates themselves.
    const double noise = 1e-14 * (norm(hull.low) + norm(hull.high));
    const Vec3 slack = kRounding * hull.size() + Vec3{noise, noise, 0};
    for (const PoleCurve& curve : curves) {
        const std::vector<double> breaks = curve.knots.breaks();
        for (std::size_t i = 1; i < breaks.size(); ++i) enclose(curve, breaks[i - 1], breaks[i], slack, box);
    }
    return {box.low.xy(), box.high.xy()};
}

void add_loops(std::vector<PoleCurve> curves, const PoleSurface& surface, Outline& outline) {
    const Vec2 size = Cell::of(surface).size();
    const auto gap = [&](const Vec3& a, const Vec3& b) {
        return std::hypot((a.x - b.x) / size.x, (a.y - b.y) / size.y);
    };
    const auto lead_to = [&](TrimLoop& loop, const Vec3 start) {
        Vec3& end = loop.back().poles.back();
        if (gap(end, start) <= kRounding) {
            end = start;
            return;
        }
        outline.widest_gap = std::max(outline.widest_gap, length_on(surface, end, start));
        loop.push_back(PoleCurve::polyline({end, start}));
    };
    while (!curves.empty()) {
        TrimLoop& loop = outline.loops.emplace_back(1, curves.front());
        curves.erase(curves.begin());
        while (!curves.empty()) {
            const Vec3 end = loop.back().poles.back();
            const auto next = std::ranges::min_element(
                curves, {}, [&](const PoleCurve& curve) { return gap(end, curve.poles.front()); });
            if (gap(end, loop.front().poles.front()) < gap(end, next->poles.front())) break;
            lead_to(loop, next->poles.front());
            loop.push_back(std::move(*next));
            curves.erase(next);
        }
        lead_to(loop, loop.front().poles.front());
    }
}

bool is_whole_rectangle(const std::vector<TrimLoop>& loops, const PoleSurface& surface) {
    return loops.size() == 1 && std::ranges::all_of(loops.front(), [&](const PoleCurve& curve) {
               const std::size_t span_poles = curve.knots.degree + 1;
               for (std::size_t i = 0; i + span_poles <= curve.poles.size(); ++i)
                   if (!on_one_side(std::span(curve.poles).subspan(i, span_poles), Cell::of(surface)))
                       return false;
               return true;
           });
}

}  // namespace polecut
