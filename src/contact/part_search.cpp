// The one search behind both of the part's questions.
#include <algorithm>

#include "contact/part.h"

namespace polecut {

class Part::Search {
public:
    /// The highest contact; any whose triangle, less its slack, is in the cutter; or just whether there is
    /// one.
    enum class Goal { highest, any, whether };

    Search(const Part& part, const Cutter& cutter, const Sweep& move, Goal goal)
        : part_(part), cutter_(cutter), move_(move), goal_(goal) {}

    std::optional<Contact> run() {
        part_.roofs_.search(cutter_, move_, best_, [this](std::uint32_t facet) { visit(facet); });
        std::ranges::sort(candidates_, std::greater(),
                          [](const Candidate& candidate) { return candidate.hit.lift; });
        for (const auto& [index, hit] : candidates_)
            refine(part_.curved_facet(index), part_.curved_[index].face, hit);
        return contact_;
    }

    /// Asks one tile alone.
    bool meets(std::uint32_t tile) {
        visit(tile);
        return contact_.has_value();
    }

    /// The last tile that was asked.
    [[nodiscard]] std::uint32_t visited() const { return visited_; }

private:
    /// A rival must be higher by more than rounding, or a flat cutter on a plane would try all under it.
    static constexpr double kLiftEpsilon = 1e-9;

    struct Candidate {
        std::uint32_t index;
        Hit hit;
    };

    void visit(std::uint32_t index) {
        visited_ = index;
        const Triangle& triangle = part_.triangle(index);
        if (!part_.is_curved(index)) {
            if (const Hit hit = move_.hit(cutter_, triangle, best_); hit.lift > best_)
                accept({hit, triangle});
            return;
        }
        const Hit hit = bound(part_.curved_facet(index), part_.curved_[index].face);
        if (hit.lift <= best_) return;
        if (goal_ != Goal::highest) return refine(part_.curved_facet(index), part_.curved_[index].face, hit);
        // Refining is dear, so it waits until the best facets are known. Till then they prune by what is
        // sure.
        candidates_.push_back({index, hit});
        best_ = std::max(best_, sure_lift(triangle, part_.tiles_[index].slack) - kLiftEpsilon);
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

    /// Whether a coarse contact already shows that the surface is in the cutter.
    [[nodiscard]] bool is_sure(const Contact& contact, std::uint32_t face) const {
        constexpr double kLikelyDepth = 3;  // in slacks: 2 to be sure, and one to spare
        if (goal_ == Goal::highest) return false;
        const double depth = contact.hit.lift * contact.hit.normal.z;
        if (goal_ == Goal::whether && depth > contact.slack / 2 && cutter_.corner() > 0) {
            const Vec3 point = part_.faces_[face].evaluator.point(contact.parameters());
            return move_.underside(cutter_, point.xy()) < point.z;
        }
        return depth > kLikelyDepth * contact.slack && sure_lift(contact.triangle, contact.slack) > 0;
    }

    void refine(const Facet& facet, std::uint32_t face, const Hit& hit) {
        if (hit.lift <= best_) return;
        const Contact contact{hit, facet.corners, facet.chart.at, part_.slack(facet.chart, face)};
        if (facet.chart.slack <= part_.precision_ || is_sure(contact, face)) return accept(contact);
        const std::array<Facet, 2> halves = facet.halves(part_.faces_[face].evaluator);
        const std::array<Hit, 2> hits{bound(halves[0], face), bound(halves[1], face)};
        const std::size_t higher = hits[1].lift > hits[0].lift ? 1 : 0;
        refine(halves[higher], face, hits[higher]);
        refine(halves[1 - higher], face, hits[1 - higher]);
    }

    void accept(const Contact& contact) {
        contact_ = contact;
        best_ = goal_ != Goal::highest ? kInfinity : contact.hit.lift + kLiftEpsilon;
    }

    const Part& part_;
    const Cutter& cutter_;
    const Sweep& move_;
    Goal goal_;
    double best_ = 0;
    std::uint32_t visited_ = 0;
    std::vector<Candidate> candidates_;
    std::optional<Contact> contact_;
};

std::optional<Contact> Part::highest_contact(const Cutter& cutter, const Sweep& move) const {
    return Search(*this, cutter, move, Search::Goal::highest).run();
}

bool Part::meets(const Cutter& cutter, const Sweep& move) const {
    // Such questions come in runs, close together, so the tile that settled the last is tried first. It
    // counts only if it is so deep in the cutter that the whole search would agree: no answer depends on the
    // past.
    thread_local std::optional<std::uint32_t> last_met;
    const double margin = 2 * error();
    if (last_met && *last_met < tiles_.size() && margin < cutter.radius() &&
        Search(*this, cutter.offset(-margin), move, Search::Goal::whether).meets(*last_met))
        return true;
    Search search(*this, cutter, move, Search::Goal::whether);
    last_met = search.run() ? std::optional(search.visited()) : std::nullopt;
    return last_met.has_value();
}

std::optional<Contact> Part::any_contact(const Cutter& cutter, const Sweep& move) const {
    return Search(*this, cutter, move, Search::Goal::any).run();
}

}  // namespace polecut
