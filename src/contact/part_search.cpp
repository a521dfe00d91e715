// The one search behind both of the part's questions.
#include <algorithm>

#include "contact/part.h"

namespace polecut {

class Part::Search {
public:
    enum class Goal { highest, any };

    Search(const Part& part, const Cutter& cutter, const Sweep& move, Goal goal)
        : part_(part), cutter_(cutter), move_(move), goal_(goal) {}

    std::optional<Contact> run() {
        part_.hierarchy_.maximise(
            best_, [this](std::uint32_t node) { return move_.ceiling(cutter_, part_.roofs_[node], best_); },
            [this](std::uint32_t facet) { visit(facet); });
        std::ranges::sort(candidates_, std::greater(),
                          [](const Candidate& candidate) { return candidate.hit.lift; });
        for (const auto& [index, hit] : candidates_) refine(facet(index), part_.curved_[index].face, hit);
        return contact_;
    }

private:
    /// A rival must be higher by more than rounding, or a flat cutter on a plane would try all under it.
    static constexpr double kLiftEpsilon = 1e-9;

    struct Candidate {
        std::uint32_t index;
        Hit hit;
    };

    void visit(std::uint32_t index) {
        const Triangle& triangle = part_.triangles_[index];
        if (!part_.is_curved(index)) {
            if (const Hit hit = move_.hit(cutter_, triangle, best_); hit.lift > best_)
                accept({hit, triangle});
            return;
        }
        const Hit hit = bound(facet(index), part_.curved_[index].face);
        if (hit.lift <= best_) return;
        if (goal_ == Goal::any) return refine(facet(index), part_.curved_[index].face, hit);
        // Refining is dear, so it waits until the best facets are known. Till then they prune by what is
        // sure.
        candidates_.push_back({index, hit});
        best_ = std::max(best_, sure_lift(triangle, part_.slack(index)) - kLiftEpsilon);
    }

    [[nodiscard]] Facet facet(std::uint32_t index) const {
        return {part_.triangles_[index], part_.curved_[index].chart};
    }

    /// The surface needs at least the lift that its triangle does under a cutter shrunk by the slack.
    [[nodiscard]] double sure_lift(const Triangle& triangle, double slack) const {
        return slack < cutter_.radius() ? move_.hit(cutter_.offset(-slack), triangle, best_).lift
                                        : -kInfinity;
    }

    /// The surface lies within the slack of the triangle, so it needs no more lift than the triangle does
    /// under a cutter grown by as much.
    [[nodiscard]] Hit bound(const Facet& facet, std::uint32_t face) const {
        const double under_top = move_.lift_over(cutter_, facet.chart.top);
        if (under_top <= best_) return {};
        Hit hit = move_.hit(cutter_.enclosing(part_.slack(facet.chart, face)), facet.corners, best_);
        hit.lift = std::min(hit.lift, under_top);
        return hit;
    }

    /// Whether a coarse facet lies so deep in the cutter that the surface must be in it too.
    [[nodiscard]] bool is_sure(const Facet& facet, double slack, const Hit& hit) const {
        constexpr double kLikelyDepth = 3;  // in slacks: 2 to be sure, and one to spare
        return hit.lift * hit.normal.z > kLikelyDepth * slack && sure_lift(facet.corners, slack) > 0;
    }

    void refine(const Facet& facet, std::uint32_t face, const Hit& hit) {
        if (hit.lift <= best_) return;
        const double slack = part_.slack(facet.chart, face);
        if (facet.chart.slack() <= part_.precision_ || (goal_ == Goal::any && is_sure(facet, slack, hit)))
            return accept({hit, facet.corners, facet.chart.at, slack});
        const std::array<Facet, 2> halves = facet.halves(part_.faces_[face].evaluator);
        const std::array<Hit, 2> hits{bound(halves[0], face), bound(halves[1], face)};
        const std::size_t higher = hits[1].lift > hits[0].lift ? 1 : 0;
        refine(halves[higher], face, hits[higher]);
        refine(halves[1 - higher], face, hits[1 - higher]);
    }

    void accept(const Contact& contact) {
        contact_ = contact;
        best_ = goal_ == Goal::any ? kInfinity : contact.hit.lift + kLiftEpsilon;
    }

    const Part& part_;
    const Cutter& cutter_;
    const Sweep& move_;
    Goal goal_;
    double best_ = 0;
    std::vector<Candidate> candidates_;
    std::optional<Contact> contact_;
};

std::optional<Contact> Part::highest_contact(const Cutter& cutter, const Sweep& move) const {
    return Search(*this, cutter, move, Search::Goal::highest).run();
}

std::optional<Contact> Part::any_contact(const Cutter& cutter, const Sweep& move) const {
    return Search(*this, cutter, move, Search::Goal::any).run();
}

}  // namespace polecut
