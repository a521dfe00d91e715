#include "toolpath/support.h"

namespace polecut {
namespace {

/// A stretch of the move shorter than this share of the tolerance is not searched for a gap.
constexpr double kNarrowestGap = 1.0 / 2;

class Walk {
public:
    Walk(const Clearance& clearance, const Segment& move, const SupportAt& support_at)
        : reach_(clearance.halo()),
          move_(move),
          narrowest_(kNarrowestGap * clearance.tolerance() / distance(move.from, move.to)),
          support_at_(support_at) {}

    /// `before` is near the cutter at the share `start`, and `after` at `end`.
    [[nodiscard]] std::optional<double> gap(double start, const Support& before, double end,
                                            const Support& after) const {
        if (before.triangle == after.triangle || near(before, end) || near(after, start)) return std::nullopt;
        while (end - start > narrowest_) {
            const double middle = 0.5 * (start + end);
            const bool held_before = near(before, middle);
            const bool held_after = near(after, middle);
            if (held_before && held_after) break;
            if (held_before || held_after) {
                (held_before ? start : end) = middle;
                continue;
            }
            const std::optional<Support> between = support_at_(middle);
            if (!between) return middle;
            if (const std::optional<double> found = gap(start, before, middle, *between)) return found;
            return gap(middle, *between, end, after);
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool near(const Support& support, double share) const {
        return Sweep(lerp(move_.from, move_.to, share))
                   .hit(reach_.offset(-support.slack), support.triangle, 0)
                   .lift > 0;
    }

    Cutter reach_;
    Segment move_;
    double narrowest_;
    const SupportAt& support_at_;
};

}  // namespace

std::optional<double> unsupported(const Clearance& clearance, const Segment& move, const Triangle& at_start,
                                  const Triangle& at_end, const SupportAt& support_at) {
    return Walk(clearance, move, support_at).gap(0, {at_start}, 1, {at_end});
}

}  // namespace polecut
