#include "toolpath/traced_guide.h"

#include <algorithm>

#include "toolpath/stepper.h"

namespace polecut {
namespace {

/// The tool goes on through a stretch without work of up to this many radii, rather than lift.
constexpr double kLongestIdle = 2;

class TracedGuide final : public Guide {
public:
    TracedGuide(Trace trace, const Task& task) : trace_(std::move(trace)), task_(task) {}

    [[nodiscard]] Interval range() const override { return Corners{trace_.size()}.range(); }
    [[nodiscard]] double error() const override { return kTraceError * task_.clearance.tolerance(); }

    [[nodiscard]] double next_clear(double t) const override { return std::ceil(t); }

    [[nodiscard]] Station station(double t) override {
        const auto [side, share] = Corners{trace_.size()}.locate(t);
        const Station& a = trace_[side];
        const Station& b = trace_[side + 1];
        const Vec3 tip = lerp(a.tip, b.tip, share);
        // The tip stands for the contact, which jumps at a corner.
        return {t, tip, tip, unit(lerp(a.normal, b.normal, share)), b.tip - a.tip};
    }

    [[nodiscard]] std::vector<Stray> strays(const Station& from, const Station& to,
                                            double /*above*/) override {
        std::vector<Stray> result;
        for (auto i = static_cast<std::size_t>(from.t) + 1; static_cast<double>(i) < to.t; ++i)
            result.push_back(stray_of({from.tip, to.tip}, trace_[i].tip, trace_[i].normal, task_.groove));
        return result;
    }

private:
    Trace trace_;
    const Task& task_;
};

/// Which stations to cut: those with work, their neighbours, and short idle stretches between them.
std::vector<bool> chosen(const Trace& trace, const Task& task) {
    std::vector<bool> cut(trace.size());
    std::optional<std::size_t> last_working;
    double idle = 0;
    for (std::size_t i = 0; i < trace.size(); ++i) {
        if (i > 0) idle += distance(trace[i - 1].tip, trace[i].tip);
        if (trace[i].footing == Footing::off || task.is_finished(trace[i].contact)) continue;
        const bool goes_on = last_working && idle <= kLongestIdle * task.clearance.cutter().radius();
        for (std::size_t k = goes_on ? *last_working : std::max<std::size_t>(i, 1) - 1;
             k < std::min(i + 2, trace.size()); ++k)
            cut[k] = true;
        last_working = i;
        idle = 0;
    }
    for (std::size_t i = 0; i < trace.size(); ++i) cut[i] = cut[i] && task.allows(trace[i].tip);
    return cut;
}

std::vector<Trace> pieces_of(const Trace& trace, const Task& task) {
    const std::vector<bool> cut = chosen(trace, task);
    std::vector<Trace> pieces;
    for (std::size_t i = 0; i < trace.size(); ++i) {
        if (!cut[i]) continue;
        if (i == 0 || !cut[i - 1]) pieces.emplace_back();
        pieces.back().push_back(trace[i]);
    }
    // On a closed trace, the last piece runs on into the first.
    if (pieces.size() > 1 && pieces.back().back().tip == pieces.front().front().tip) {
        pieces.back().insert(pieces.back().end(), pieces.front().begin() + 1, pieces.front().end());
        pieces.erase(pieces.begin());
    }
    return pieces;
}

}  // namespace

std::vector<Pass> passes_along(const Trace& trace, std::size_t row, const Task& task) {
    std::vector<Pass> passes;
    for (Trace& piece : pieces_of(trace, task)) {
        if (piece.size() < 2) continue;
        TracedGuide guide(std::move(piece), task);
        for (const Run& run : step_along(guide, task)) passes.push_back(run.as_pass(row));
    }
    return passes;
}

}  // namespace polecut
