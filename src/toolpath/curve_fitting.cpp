#include "toolpath/curve_fitting.h"

#include <algorithm>

#include "core/progress.h"
#include "toolpath/arc_chain.h"
#include "toolpath/cubic_chain.h"
#include "toolpath/curve_check.h"

namespace polecut {
namespace {

/// A curve aims to stay within this share of a step's budget. The rest is for the error of the estimated
/// path, and for the chords of the proof.
constexpr double kAimedShare = 0.92;
/// What is within this share of the tolerance of the chords, before rounding, is expected to pass the check.
constexpr double kTether = 0.985;

/// Fits one smooth run of chords. It predicts, then checks; a piece that fails is fitted again with less
/// leeway, and in the end keeps its chords.
class RunFit {
public:
    RunFit(std::span<const Vec3> points, const CurveCheck& check, double budget, const CurveRules& rules)
        : points_(points),
          corridor_(points, check.tolerance(), kAimedShare * budget, rules.resolution),
          check_(check),
          rules_(rules) {}

    std::vector<Move> moves() {
        const double tether = kTether * check_.tolerance() - rules_.resolution / 2;
        const std::vector<Leeway> with_part{{1, kInfinity}, {0.5, kInfinity}, {0.5, tether}};
        const std::vector<Leeway> without{{1, tether}, {0.5, std::max(0.0, tether - rules_.resolution)}};
        fit(0, points_.size() - 1, check_.has_part() ? with_part : without);
        return std::move(moves_);
    }

private:
    [[nodiscard]] std::span<const Vec3> between(std::size_t first, std::size_t last) const {
        return points_.subspan(first, last - first + 1);
    }

    [[nodiscard]] std::vector<Piece> propose(std::size_t first, std::size_t last,
                                             const Leeway& leeway) const {
        std::vector<Piece> arcs = arc_chain(corridor_, first, last, leeway, rules_);
        const bool level = std::ranges::all_of(
            between(first, last), [&](const Vec3& point) { return point.z == points_[first].z; });
        if (rules_.cubics == Cubics::none || (rules_.cubics == Cubics::level && !level)) return arcs;
        std::vector<Piece> cubics = cubic_chain(corridor_, first, last, leeway, rules_.resolution);
        // A tangent from beyond a level stretch may lift a pole out of it.
        for (Piece& piece : cubics)
            if (auto* cubic = std::get_if<Cubic>(&piece.move.curve); cubic != nullptr && level)
                cubic->first.z = cubic->second.z = piece.move.to.z;
        return cubics.size() < arcs.size() ? cubics : arcs;
    }

    void fit(std::size_t first, std::size_t last, std::span<const Leeway> leeways) {
        if (leeways.empty() || last == first + 1) {
            for (std::size_t i = first + 1; i <= last; ++i) moves_.push_back({points_[i], Motion::cut});
            return;
        }
        for (const Piece& piece : propose(first, last, leeways.front())) {
            const bool unchanged = piece.last == piece.first + 1 && piece.move.is_straight();
            if (unchanged || check_.passes(between(piece.first, piece.last), piece.move))
                moves_.push_back(piece.move);
            else
                fit(piece.first, piece.last, leeways.subspan(1));
        }
    }

    std::span<const Vec3> points_;
    Corridor corridor_;
    const CurveCheck& check_;
    const CurveRules& rules_;
    std::vector<Move> moves_;
};

/// The first move of each run: straight feed moves of one kind that meet smoothly, or any other move alone.
std::vector<std::size_t> run_starts(const std::vector<Move>& moves, double tolerance) {
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < moves.size(); ++i) {
        const bool goes_on = i >= 2 && moves[i].motion != Motion::rapid &&
                             moves[i].motion == moves[i - 1].motion && moves[i].is_straight() &&
                             moves[i - 1].is_straight() &&
                             !is_corner(moves[i - 2].to, moves[i - 1].to, moves[i].to, tolerance);
        if (!goes_on) starts.push_back(i);
    }
    return starts;
}

Toolpath fitted(Toolpath toolpath, const CurveCheck& check, double budget, const CurveRules& rules) {
    if (budget <= 0 || (rules.planes == std::array<bool, 3>{} && rules.cubics == Cubics::none))
        return toolpath;
    const std::vector<Move>& moves = toolpath.moves;
    const std::vector<std::size_t> starts = run_starts(moves, check.tolerance());
    const auto runs = staged_map("fitting arcs", starts.size(), [&](std::size_t run) -> std::vector<Move> {
        const std::size_t start = starts[run];
        const std::size_t end = run + 1 < starts.size() ? starts[run + 1] : moves.size();
        if (end == start + 1) return {moves[start]};
        std::vector<Vec3> points;
        for (std::size_t i = start - 1; i < end; ++i) points.push_back(moves[i].to);
        std::vector<Move> curves = RunFit(points, check, budget, rules).moves();
        for (Move& move : curves) move.motion = moves[start].motion;
        return curves;
    });
    toolpath = {};  // a long program has no room for three copies
    return {joined(runs)};
}

}  // namespace

Toolpath fit_curves(Toolpath toolpath, const Clearance& clearance, const CurveRules& rules) {
    return fitted(std::move(toolpath), CurveCheck(clearance), clearance.step_budget(), rules);
}

Toolpath fit_curves(Toolpath toolpath, double tolerance, const CurveRules& rules) {
    return fitted(std::move(toolpath), CurveCheck(tolerance), tolerance - rules.resolution, rules);
}

}  // namespace polecut
