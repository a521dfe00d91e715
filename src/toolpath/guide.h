#pragma once

#include <optional>
#include <vector>

#include "contact/part.h"
#include "contact/swept_volume.h"
#include "toolpath/groove.h"

namespace polecut {

enum class Footing {
    placed,   ///< where the guide meant it to be
    resting,  ///< lifted from there, onto what it touches
    off,      ///< where it has no work
};

/// The tool at one parameter of a guide.
struct Station {
    double t = 0;
    Vec3 tip;
    Vec3 contact;  ///< the point of the part that the tool touches
    Vec3 normal;   ///< there, toward the tool; zero where it touches in two places
    Vec3 tangent;  ///< the guide's derivative by t
    Footing footing = Footing::placed;
    bool at_kink = false;  ///< the path was found to turn or jump here
    Triangle support;      ///< what a resting tool rests on

    /// Lifts the tool onto what it touches.
    void rest_on(const Contact& rest) {
        footing = Footing::resting;
        tip.z += rest.hit.lift;
        contact = rest.hit.point;
        normal = rest.hit.normal;
        support = rest.triangle;
    }
};

/// How a chord misses one point of its path (mm).
struct Stray {
    double above;     ///< along the normal: E_N, negative into the part
    double geodesic;  ///< E_G, for its distance to the side
};

/// How a chord misses a position of the tip at which the part has this normal.
inline Stray stray_of(const Segment& chord, const Vec3& tip, const Vec3& normal, const Groove& groove) {
    const Vec3 offset = nearest_on(chord.from, chord.to, tip) - tip;
    if (normal == Vec3{}) return {norm(offset), 0};
    const double above = dot(offset, normal);
    return {above, groove.geodesic_deviation(normal, offset - above * normal)};
}

/// A curve that a strategy proposes for the tool to follow. The stepper turns it into moves.
class Guide {
public:
    virtual ~Guide() = default;

    [[nodiscard]] virtual Interval range() const = 0;
    [[nodiscard]] virtual Station station(double t) = 0;
    /// How far its stations may lie from the true path (mm).
    [[nodiscard]] virtual double error() const { return 0; }

    /// The first parameter from t on whose station is sure to be clear of the part.
    [[nodiscard]] virtual double next_clear(double t) const { return t; }

    /// How the chord between two stations misses the path inside the step. `above` is what the tendencies
    /// predict, for a guide that does not know its heights.
    [[nodiscard]] virtual std::vector<Stray> strays(const Station& from, const Station& to, double above) = 0;
    /// For such a guide: a share of the printed move at which it is not within the tolerance of the part.
    [[nodiscard]] virtual std::optional<double> leaves_part(const Segment& /*move*/, const Station& /*from*/,
                                                            const Station& /*to*/) {
        return std::nullopt;
    }
};

/// The parameter of a guide through corners: corner i is at t = i.
struct Corners {
    std::size_t count;  ///< at least two

    [[nodiscard]] Interval range() const { return {0, static_cast<double>(count - 1)}; }
    /// The corner before t, and the share of the way from there to the next.
    [[nodiscard]] std::pair<std::size_t, double> locate(double t) const {
        const std::size_t side = std::min(static_cast<std::size_t>(t), count - 2);
        return {side, t - static_cast<double>(side)};
    }
};

}  // namespace polecut
