#include "toolpath/level_loops.h"

#include "toolpath/tendencies.h"

namespace polecut {
namespace {

/// A position is found to this share of the tolerance.
constexpr double kPrecision = 1.0 / 64;
/// A search begins this many tolerances inside the predicted curve.
constexpr double kHeadStart = 5;
/// A chord that bulges by less than this share of the tolerance hides no corner that matters.
constexpr double kCornerless = 1.0 / 4;
constexpr int kDeepestRefinement = 14;

class Tracer {
public:
    Tracer(const Clearance& clearance, const IsIdle& is_idle) : clearance_(clearance), is_idle_(is_idle) {}

    /// The first position at which the tool fits, on its way from one where it does not to one where it does.
    /// It backs out of one triangle after another, each of which takes a single search of the part.
    [[nodiscard]] Station back_out(Vec3 blocked, const Vec3& clear) const {
        Station station{.tip = blocked, .footing = Footing::off};
        while (std::optional<Contact> contact = clearance_.rest(station.tip)) {
            blocked = station.tip;
            station.tip = clear;
            while (distance(blocked, station.tip) > kPrecision * clearance_.tolerance()) {
                const Vec3 middle = lerp(blocked, station.tip, 0.5);
                const Hit hit = Sweep(middle).hit(clearance_.cutter(), contact->triangle, 0);
                (hit.lift > 0 ? blocked : station.tip) = middle;
                if (hit.lift > 0) contact->hit = hit;
            }
            take_contact(*contact, station);
            if (station.tip == clear) break;
        }
        return station;
    }

    /// The same, begun just inside the tangent plane of a station nearby, which saves most of the searches.
    [[nodiscard]] Station back_out_near(const Station& known, const Vec3& blocked, const Vec3& clear) const {
        const double share = (dot(known.tip - blocked, known.normal) - kHeadStart * clearance_.tolerance()) /
                             dot(clear - blocked, known.normal);
        if (const bool is_between = share > 0 && share < 1; !is_between) return back_out(blocked, clear);
        const Vec3 guess = lerp(blocked, clear, share);
        const Station station = back_out(guess, clear);
        return station.tip != guess ? station : back_out(blocked, guess);
    }

    /// Appends stations up to and including `to`, as many as bring the chords within the trace's error.
    void refine(const Station& from, const Station& to, int depth, Trace& trace) const {
        const Vec3 chord = to.tip - from.tip;
        const double bulge = Tendencies{dot(from.normal, chord), -dot(to.normal, chord)}.peak();
        // A corner bulges twice as far as the cubic with its tendencies does.
        if (depth > 0 && 2 * bulge > kTraceError * clearance_.tolerance()) {
            if (const std::optional<Station> middle = across_middle(from.tip, to.tip)) {
                // The normals of fine facets are noisy: a slight bulge counts only if the middle shows it.
                const double measured =
                    std::abs(dot(middle->tip - lerp(from.tip, to.tip, 0.5), middle->normal));
                const int left = measured <= kTraceError * clearance_.tolerance() &&
                                         bulge <= kCornerless * clearance_.tolerance()
                                     ? 0
                                     : depth - 1;
                refine(from, *middle, left, trace);
                return refine(*middle, to, left, trace);
            }
        }
        trace.push_back(to);
    }

private:
    void take_contact(const Contact& contact, Station& station) const {
        const Cutter& cutter = clearance_.cutter();
        const Vec3 from_contact = station.tip - contact.hit.point;
        station.contact = contact.hit.point;
        station.normal = contact.hit.normal;
        // Beside a wall, the contact is at the wall's top until it lets go altogether.
        if (-from_contact.z > cutter.height(cutter.radius()) + clearance_.tolerance()) {
            station.contact.z = station.tip.z + cutter.height(cutter.radius());
            station.normal = unit({from_contact.x, from_contact.y, 0});
        }
        station.footing = is_idle_ && is_idle_(station.tip, contact) ? Footing::off : Footing::placed;
    }

    /// The curve's station on the bisector of a chord; none if it is not near.
    [[nodiscard]] std::optional<Station> across_middle(const Vec3& from, const Vec3& to) const {
        const Vec3 middle = lerp(from, to, 0.5);
        const Vec3 left = cross(kUp, to - from);
        const bool fits = clearance_.fits(middle);
        for (const double reach : {0.125, 0.5, 2.0}) {
            const Vec3 other = middle + (fits ? -reach : reach) * left;
            if (clearance_.fits(other) != fits)
                return fits ? back_out(other, middle) : back_out(middle, other);
        }
        return std::nullopt;
    }

    const Clearance& clearance_;
    const IsIdle& is_idle_;
};

}  // namespace

Trace trace_level(const std::vector<GridCrossing>& line, const std::function<Vec3(GridNode)>& tip_at,
                  const Clearance& clearance, const IsIdle& is_idle) {
    const Tracer tracer(clearance, is_idle);
    Trace loop;
    for (const GridCrossing& crossing : line) {
        const Station last = loop.empty() ? Station{} : loop.back();
        const Station station = tracer.back_out_near(last, tip_at(crossing.above), tip_at(crossing.below));
        tracer.refine(last, station, loop.empty() ? 0 : kDeepestRefinement, loop);
    }
    tracer.refine(Station(loop.back()), Station(loop.front()), kDeepestRefinement, loop);
    return loop;
}

std::vector<Trace> level_loops(const HeightMap& map, const Clearance& clearance, double z,
                               const IsIdle& is_idle) {
    const auto at_level = [&](GridNode node) { return Vec3{map.position(node).x, map.position(node).y, z}; };
    std::vector<Trace> loops;
    for (const std::vector<GridCrossing>& line : iso_lines(map.heights(), z + clearance.hair()))
        loops.push_back(trace_level(line, at_level, clearance, is_idle));
    return loops;
}

}  // namespace polecut
