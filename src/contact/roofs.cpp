// Highway compiles this file once for each instruction set, by including it again.
#include "contact/roofs.h"

#include <tuple>

#include "poles/vector_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "contact/roofs.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace polecut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, Roofs::kCount>;
using V = hn::Vec<Tag>;

/// Stands for 0 in a stiffness or a heading that is divided by. It moves no bound by as much as rounding.
constexpr double kTiny = 1e-30;

HWY_INLINE V all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE V squared(V x) { return x * x; }
HWY_INLINE V beyond(V offset, V half) { return hn::Max(hn::Abs(offset) - half, all(0)); }
HWY_INLINE V clamped(V x, double most) { return hn::Min(hn::Max(x, all(0)), all(most)); }

/// `Cutter::height`, at the square of the distance from the axis.
HWY_INLINE V heights(const Cutter& cutter, V rho2) {
    const V corner = all(cutter.corner());
    const V off_flat2 = cutter.flat() > 0 ? squared(beyond(hn::Sqrt(rho2), all(cutter.flat()))) : rho2;
    V below_centre = hn::Sqrt(hn::Max(hn::MulSub(corner, corner, off_flat2), all(0)));
    if (cutter.is_pointed()) {
        const V on_flank = corner * all(cutter.flank_secant()) - all(cutter.flank()) * hn::Sqrt(rho2);
        below_centre = hn::IfThenElse(rho2 > all(square(cutter.arc_end())), on_flank, below_centre);
    }
    return all(cutter.bottom()) + corner - below_centre;
}

/// `Cutter::touch`, and how quickly the cutter leaves the plane: at a level distance d from the touch, it
/// stands at least ½·stiffness·d² above it.
struct Touches {
    V radius, height, stiffness;

    HWY_INLINE Touches(const Cutter& cutter, V sine, V cosine, V tangent) {
        const V corner = all(cutter.corner());
        radius = hn::MulAdd(corner, sine, all(cutter.flat()));
        height = hn::NegMulAdd(corner, cosine, corner + all(cutter.bottom()));
        if (cutter.is_pointed()) {
            // On a plane steeper than its flank, a cone stands on its rim and rises by the excess toward the
            // axis. That is a distance of at least d² / 2R.
            const V excess = tangent - all(cutter.flank());
            radius = hn::IfThenElse(excess > all(0), all(cutter.radius()), radius);
            height = hn::IfThenElse(excess > all(0), all(cutter.height(cutter.radius())), height);
            stiffness = hn::Max(excess / all(cutter.radius()), all(kTiny));
            return;
        }
        // As a function of ρ² a rounded end is convex, so it lies above the paraboloid that touches it there.
        stiffness = cutter.flat() > 0 ? hn::Max(tangent / radius, all(kTiny)) : all(1) / (corner * cosine);
    }
};

/// Along one side of the rectangles: where their centres lie from the move's start, and how the move heads.
struct Side {
    V centre, half, uphill, heading;

    /// The least distance from a point that starts at `start` and goes `length`.
    [[nodiscard]] HWY_INLINE V gap(V start, double length) const {
        const V reach = heading * all(length / 2);
        return beyond(centre - start - reach, half + hn::Abs(reach));
    }

    /// The greatest value of gain·s - ½·stiffness·gap², as such a point goes the distance s.
    [[nodiscard]] HWY_INLINE V peak(V start, double length, V gain, V stiffness, V overrun) const {
        const V per_heading = all(1) / hn::CopySign(hn::Max(hn::Abs(heading), all(kTiny)), heading);
        const V past_centre = hn::MulAdd(overrun, hn::Abs(per_heading), half) * hn::Abs(per_heading);
        const V gone =
            clamped(hn::MulAdd(centre - start, per_heading, hn::CopySign(past_centre, gain)), length);
        return gain * gone - all(0.5) * stiffness * squared(beyond(centre - start - heading * gone, half));
    }
};

template <bool Moves>
HWY_INLINE V ceilings_from(const Roofs& roofs, std::size_t first, const Cutter& cutter, const Sweep& move,
                           double threshold) {
    const auto load = [&](const Roofs::Lanes& lanes) HWY_ATTR { return hn::Load(Tag(), &lanes[first]); };
    const V axis_x = load(roofs.axis_x);
    const V axis_y = load(roofs.axis_y);
    const V east = load(roofs.centre_x) - all(move.from().x);
    const V north = load(roofs.centre_y) - all(move.from().y);
    const V eastward = all(move.heading().x);
    const V northward = all(move.heading().y);
    const Side x{axis_x * east + axis_y * north, load(roofs.half_x), load(roofs.uphill_x),
                 axis_x * eastward + axis_y * northward};
    const Side y{axis_x * north - axis_y * east, load(roofs.half_y), load(roofs.uphill_y),
                 axis_x * northward - axis_y * eastward};
    const double length = move.length();
    const auto gap2 = [&](const Side& side, V start) HWY_ATTR {
        return squared(Moves ? side.gap(start, length) : beyond(side.centre - start, side.half));
    };
    // A slanting move may pass a rectangle that lies within its extents along both sides.
    const auto aside2 = [&](V start_x, V start_y) HWY_ATTR {
        return squared(beyond(x.heading * (y.centre - start_y) - y.heading * (x.centre - start_x),
                              x.half * hn::Abs(y.heading) + y.half * hn::Abs(x.heading)));
    };

    // The level top, under the nearest that the cutter comes and the lowest that it is while near.
    V nearest2 = gap2(x, all(0)) + gap2(y, all(0));
    V under_top = load(roofs.top) - all(move.from().z);
    if constexpr (Moves) {
        nearest2 = hn::Max(nearest2, aside2(all(0), all(0)));
        const V reach = x.half * hn::Abs(x.heading) + y.half * hn::Abs(y.heading) + all(cutter.radius());
        const V lowest =
            clamped(eastward * east + northward * north - hn::CopySign(reach, all(move.grade())), length);
        under_top = under_top - all(move.grade()) * lowest;
    }
    under_top = hn::IfThenElse(nearest2 > all(square(cutter.radius())), all(-kInfinity),
                               under_top - heights(cutter, nearest2));

    // The plane's own lift is linear along the move. It falls off by the cutter's stiffness as the point of
    // contact leaves the rectangle.
    const V tangent = load(roofs.tangent);
    const Touches touch(cutter, load(roofs.sine), load(roofs.cosine), tangent);
    const V start_x = touch.radius * x.uphill;
    const V start_y = touch.radius * y.uphill;
    const V at_start = load(roofs.height) - all(move.from().z) - touch.height +
                       tangent * (touch.radius - x.uphill * x.centre - y.uphill * y.centre);
    const V bend = all(0.5) * touch.stiffness;
    const V miss_x = bend * gap2(x, start_x);
    const V miss_y = bend * gap2(y, start_y);
    if constexpr (!Moves) return hn::Min(under_top, at_start - miss_x - miss_y);

    if (hn::AllFalse(Tag(), under_top > all(threshold))) return under_top;
    const V gain = tangent * (x.uphill * x.heading + y.uphill * y.heading) - all(move.grade());
    const V overrun = hn::Abs(gain) / touch.stiffness;
    const V by_sides = hn::Min(x.peak(start_x, length, gain, touch.stiffness, overrun) - miss_y,
                               y.peak(start_y, length, gain, touch.stiffness, overrun) - miss_x);
    const V by_passing = hn::Max(gain, all(0)) * all(length) - bend * aside2(start_x, start_y);
    return hn::Min(under_top, at_start + hn::Min(by_sides, by_passing));
}

template <bool Moves>
HWY_INLINE unsigned measure_all(const Roofs& roofs, std::size_t count, const Cutter& cutter,
                                const Sweep& move, double threshold, Roofs::Lanes& ceilings) {
    unsigned above = 0;
    for (std::size_t first = 0; first < count; first += hn::Lanes(Tag())) {
        const V some = ceilings_from<Moves>(roofs, first, cutter, move, threshold);
        hn::StoreU(some, Tag(), &ceilings[first]);
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(Tag(), some > all(threshold), bits.data());
        above |= static_cast<unsigned>(bits[0]) << first;
    }
    return above;
}

}  // namespace

HWY_FLATTEN unsigned measure_kernel(const Roofs& roofs, std::size_t count, const Cutter& cutter,
                                    const Sweep& move, double threshold, Roofs::Lanes& ceilings) {
    return move.length() > 0 ? measure_all<true>(roofs, count, cutter, move, threshold, ceilings)
                             : measure_all<false>(roofs, count, cutter, move, threshold, ceilings);
}

}  // namespace polecut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace polecut {

void Roofs::set(std::size_t lane, const Roof& roof) {
    std::tie(centre_x[lane], centre_y[lane]) = std::pair{roof.centre.x, roof.centre.y};
    std::tie(axis_x[lane], axis_y[lane]) = std::pair{roof.axis.x, roof.axis.y};
    std::tie(half_x[lane], half_y[lane]) = std::pair{roof.half.x, roof.half.y};
    std::tie(uphill_x[lane], uphill_y[lane]) = std::pair{roof.uphill.x, roof.uphill.y};
    top[lane] = roof.top;
    sine[lane] = roof.incline.sine;
    cosine[lane] = roof.incline.cosine;
    tangent[lane] = roof.incline.tangent;
    height[lane] = roof.height;
}

unsigned Roofs::measure(std::size_t count, const Cutter& cutter, const Sweep& move, double threshold,
                        Lanes& ceilings) const {
    return POLECUT_DISPATCH(measure_kernel)(*this, count, cutter, move, threshold, ceilings);
}

}  // namespace polecut
#endif
