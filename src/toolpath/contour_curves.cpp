#include "toolpath/contour_curves.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "core/errors.h"

namespace polecut {
namespace {

using Chain = std::vector<Vec3>;

Chain chords_of(const PoleCurve& curve, double tolerance, double& deviation) {
    const std::vector<double> parameters = curve.chord_parameters(tolerance);
    Chain points{curve.point(parameters.front())};
    for (std::size_t i = 1; i < parameters.size(); ++i) {
        const Vec3 from = points.back();
        const Vec3 to = points.emplace_back(curve.point(parameters[i]));
        const Vec3 middle = curve.point((parameters[i - 1] + parameters[i]) / 2);
        deviation = std::max(deviation, distance(middle, nearest_on(from, to, middle)));
    }
    return points;
}

class Joiner {
public:
    Joiner(std::list<Chain> loose, double gap, bool may_reverse)
        : loose_(std::move(loose)), gap_(gap), may_reverse_(may_reverse) {}

    std::vector<Track> run() {
        std::vector<Track> tracks;
        while (!loose_.empty()) {
            Chain chain = std::move(loose_.front());
            loose_.pop_front();
            for (const bool forward : {true, false}) {
                while (!closes(chain) && extend(chain, forward)) {
                }
                std::ranges::reverse(chain);
            }
            if (closes(chain)) chain.push_back(chain.front());
            tracks.emplace_back(std::move(chain));
        }
        return tracks;
    }

private:
    [[nodiscard]] bool meet(const Vec3& a, const Vec3& b) const { return distance(a, b) <= gap_; }

    /// A piece shorter than the gap has not come back: it never left.
    [[nodiscard]] bool closes(const Chain& chain) const {
        return meet(chain.front(), chain.back()) &&
               std::ranges::any_of(chain, [&](const Vec3& point) { return !meet(point, chain.front()); });
    }

    /// Adds a loose piece to the end of a chain that runs `forward`, or has been turned round.
    bool extend(Chain& chain, bool forward) {
        for (auto piece = loose_.begin(); piece != loose_.end(); ++piece) {
            const bool as_it_is = (forward || may_reverse_) && meet(chain.back(), piece->front());
            const bool reversed = (!forward || may_reverse_) && meet(chain.back(), piece->back());
            if ((!as_it_is && !reversed) || closes(*piece)) continue;
            if (!as_it_is) std::ranges::reverse(*piece);
            chain.insert(chain.end(), piece->begin(), piece->end());
            loose_.erase(piece);
            return true;
        }
        return false;
    }

    std::list<Chain> loose_;
    double gap_;
    bool may_reverse_;
};

}  // namespace

TracedCurves trace(const std::vector<PoleCurve>& curves, const ContourSettings& settings, double tolerance) {
    const int count = static_cast<int>(curves.size());
    for (const int number : settings.curves)
        if (number > count)
            throw InputError("--curves", fmt::format("there is no curve {}; the part has {}", number, count));
    TracedCurves traced;
    std::list<Chain> chains;
    for (int i = 0; i < count; ++i)
        if (settings.curves.empty() || std::ranges::count(settings.curves, i + 1) > 0)
            chains.push_back(chords_of(curves[i], kChordShare * tolerance, traced.deviation));
    const bool directed = settings.side == Side::left || settings.side == Side::right;
    traced.tracks = Joiner(std::move(chains), tolerance, !directed).run();
    return traced;
}

}  // namespace polecut
