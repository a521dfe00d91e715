#include "toolpath/cubic_chain.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace polecut {
namespace {

/// Fitting the poles and moving the parameters take turns this often.
constexpr int kRounds = 4;
/// The search for a longer cubic ends after this many that do not fit.
constexpr int kCubicMisses = 3;
/// A pole nearer to its end than this share of the length would make a cusp, or lose the tangent to rounding.
constexpr double kShortestHandle = 0.05;

/// The cubic between two points of a corridor, with the path's tangents there.
class CubicFit {
public:
    CubicFit(const Corridor& corridor, std::size_t first, std::size_t last)
        : from_(corridor.point(first)),
          to_(corridor.point(last)),
          leaving_(corridor.tangent(first)),
          arriving_(corridor.tangent(last)) {
        Vec3 at = from_;
        for (std::size_t i = Corridor::kGatesPerChord * first + 1; i <= Corridor::kGatesPerChord * last;
             ++i) {
            const Gate& gate = corridor.gate(i);
            length_ += distance(std::exchange(at, gate.on_path), gate.on_path);
            samples_.push_back({&gate, length_});
        }
        for (Sample& sample : samples_) sample.t /= length_;
        for (int round = 0; round < kRounds; ++round) {
            place_poles();
            move_parameters();
        }
    }

    [[nodiscard]] std::optional<Cubic> within(const Leeway& leeway, double resolution) const {
        const Cubic cubic{rounded(cubic_.first, resolution), rounded(cubic_.second, resolution)};
        for (const auto& [gate, t] : samples_) {
            const Vec3 point = cubic.point(from_, to_, t);
            const bool passes = distance(point, gate->on_path) <= leeway.share * gate->room &&
                                distance(point, gate->on_chord) <= leeway.from_chords;
            if (!passes) return std::nullopt;
        }
        return cubic;
    }

private:
    struct Sample {
        const Gate* gate;
        double t;
    };

    /// Least squares for the distances of the inner poles from the ends.
    void place_poles() {
        double aa = 0;
        double ab = 0;
        double bb = 0;
        Vec2 right;
        for (const auto& [gate, t] : samples_) {
            const Vec3 a = 3 * t * square(1 - t) * leaving_;
            const Vec3 b = -3 * square(t) * (1 - t) * arriving_;
            const Vec3 rest = gate->on_path - Cubic{from_, to_}.point(from_, to_, t);
            aa += dot(a, a);
            ab += dot(a, b);
            bb += dot(b, b);
            right = right + Vec2{dot(a, rest), dot(b, rest)};
        }
        const auto handle = [&](double numerator) {
            return std::clamp(numerator / (aa * bb - square(ab)), kShortestHandle * length_, length_);
        };
        cubic_ = {from_ + handle(right.x * bb - right.y * ab) * leaving_,
                  to_ - handle(right.y * aa - right.x * ab) * arriving_};
    }

    /// One Gauss-Newton step toward the point of the cubic nearest to each gate.
    void move_parameters() {
        for (auto& [gate, t] : samples_) {
            const Vec3 middle = cubic_.second - cubic_.first;
            const Vec3 velocity =
                3 * lerp(lerp(cubic_.first - from_, middle, t), lerp(middle, to_ - cubic_.second, t), t);
            t = std::clamp(
                t + dot(gate->on_path - cubic_.point(from_, to_, t), velocity) / dot(velocity, velocity), 0.0,
                1.0);
        }
    }

    Vec3 from_;
    Vec3 to_;
    Vec3 leaving_;
    Vec3 arriving_;
    double length_ = 0;
    std::vector<Sample> samples_;
    Cubic cubic_;
};

}  // namespace

std::vector<Piece> cubic_chain(const Corridor& corridor, std::size_t first, std::size_t last,
                               const Leeway& leeway, double resolution) {
    std::vector<Piece> pieces;
    for (std::size_t i = first; i < last; i = pieces.back().last) {
        pieces.push_back({i, i + 1, {corridor.point(i + 1), Motion::cut}});
        int misses = 0;
        for (std::size_t j = i + 2; j <= std::min(last, i + Corridor::kLongestSpan) && misses < kCubicMisses;
             ++j) {
            const std::optional<Cubic> cubic = CubicFit(corridor, i, j).within(leeway, resolution);
            if (cubic) pieces.back() = {i, j, {corridor.point(j), Motion::cut, *cubic}};
            misses = cubic ? 0 : misses + 1;
        }
    }
    return pieces;
}

}  // namespace polecut
