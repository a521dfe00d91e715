#include "toolpath/stepper.h"

#include <algorithm>

#include <utility>

#include "toolpath/tendencies.h"

namespace polecut {
namespace {

/// A step aims at this share of the budget.
constexpr double kAimedUsage = 0.97;
/// It is long enough once it uses this much. On a mesh the path is rough, and a close search gains nothing.
constexpr double kEnoughUsage = 0.92;
constexpr double kEnoughOnMesh = 0.8;
/// One trial changes a step by at most this factor. The tendencies predict only `kPredictions` of them.
constexpr double kMostStretch = 4;
constexpr int kPredictions = 2;
/// A jump is located to this share of the tolerance along the guide, and a kink to `kKinkPrecision` in space.
constexpr double kJumpPrecision = 1.0 / 16;
constexpr double kKinkPrecision = 1.0 / 4;
/// Where the tool has no work, the guide is searched at this share of the cutter's radius.
constexpr double kSearchPitch = 1.0 / 8;

/// A candidate for the end of a step.
struct Trial {
    Station end;
    Tendencies normal;  ///< negative where the chord cuts into the part
    Tendencies aside;
    double per_aside = 0;  ///< E_G over the square of the distance aside
    Deviations deviations;
    double usage = kInfinity;      ///< of the budget
    double predicted = kInfinity;  ///< the usage by the tendencies alone
};

/// The longest step that fits the budget, and the shortest that is known not to.
struct Bracket {
    std::optional<Trial> fits;
    std::optional<Trial> fails;
    bool closed = false;  ///< nothing lies between them but a kink or a jump
};

/// The share of the budget that a step to t uses.
struct Reading {
    double t = 0;
    double usage = 0;
};

/// Where the line through two readings reaches the usage `aim`. On a mesh this predicts better than a cubic
/// does. There is none if a straight stretch or a kink lies between them.
std::optional<double> secant(const Reading& a, const Reading& b, double aim) {
    constexpr double kStraight = 0.05;
    constexpr double kKinked = 3;
    const auto [least, most] = std::minmax(a.usage, b.usage);
    const double slope = (b.usage - a.usage) / (b.t - a.t);
    const bool rises = slope > 0 && slope < kInfinity;
    if (!rises || least < kStraight || (least <= 1 && most > kKinked)) return std::nullopt;
    return b.t + (aim - b.usage) / slope;
}

double signed_peak(const Tendencies& normal) {
    return std::copysign(normal.peak(), normal.start + normal.end);
}

class Stepper {
public:
    Stepper(Guide& guide, const Task& task)
        : guide_(guide),
          clearance_(task.clearance),
          groove_(task.groove),
          budget_(clearance_.step_budget() - guide.error()),
          enough_(clearance_.part().has_mesh() ? kEnoughOnMesh : kEnoughUsage),
          range_(guide.range()),
          stride_((range_.end - range_.start) / 16) {}

    std::vector<Run> run() {
        Station at = guide_.station(range_.start);
        if (at.footing != Footing::off) begin_run(at);
        while (at.t < range_.end) at = at.footing == Footing::off ? skip(at) : step(at);
        return std::move(runs_);
    }

private:
    /// Whether two stations are within `length` of each other along the guide.
    [[nodiscard]] bool within(const Station& a, const Station& b, double length) const {
        // The tangents speak only for a small part of the guide, which may come back to where it began.
        constexpr double kLocalShare = 1.0 / 64;
        const double apart = b.t - a.t;
        const double middle = a.t + apart / 2;
        if (middle <= a.t || middle >= b.t) return true;
        return apart <= kLocalShare * (range_.end - range_.start) &&
               apart * std::max(norm(a.tangent), norm(b.tangent)) <= length;
    }

    [[nodiscard]] bool at_jump(const Station& a, const Station& b) const {
        return within(a, b, kJumpPrecision * clearance_.tolerance());
    }

    [[nodiscard]] bool at_kink(const Station& a, const Station& b) const {
        const double precision = kKinkPrecision * clearance_.tolerance();
        return b.footing != Footing::off && distance(a.tip, b.tip) <= precision &&
               within(a, b, clearance_.tolerance());
    }

    /// The share of the budget that a chord uses when it is `above` the path and leaves `geodesic` by
    /// straying aside. Straying also widens the groove on one side: its cusp grows from E_S to (√E_S +
    /// √E_G)².
    [[nodiscard]] double usage(double above, double geodesic) const {
        const double widening = 2 * std::sqrt(groove_.cusp() * geodesic);
        return (std::max(-above, above + widening) + geodesic) / budget_;
    }

    [[nodiscard]] double usage(const Tendencies& normal, const Tendencies& aside, double per_aside) const {
        return usage(signed_peak(normal), per_aside * square(aside.peak()));
    }

    /// The stretch at which a cubic with these tendencies would use the aimed share of the budget.
    [[nodiscard]] double stretch_for(const Tendencies& normal, const Tendencies& aside,
                                     double per_aside) const {
        double ratio = 1;
        for (int round = 0; round < 3; ++round) {
            const double used = usage(normal.stretched(ratio), aside.stretched(ratio), per_aside);
            ratio = std::clamp(ratio * std::sqrt(kAimedUsage / used), 1 / kMostStretch, kMostStretch);
        }
        return ratio;
    }

    [[nodiscard]] Trial predict(const Station& from, const Station& to) const {
        const Vec3 chord = to.tip - from.tip;
        Trial trial{to, {dot(from.normal, chord), -dot(to.normal, chord)}};
        const Vec3 across = unit(cross(from.normal, from.tangent));
        if (across != Vec3{}) trial.per_aside = groove_.geodesic_deviation(from.normal, across);
        if (from.footing == Footing::placed && to.footing == Footing::placed) {
            const Vec3 travel = to.contact - from.contact;
            trial.aside = {dot(across, travel), -dot(unit(cross(to.normal, to.tangent)), travel)};
        }
        const double geodesic = trial.per_aside * square(trial.aside.peak());
        trial.deviations = {trial.normal.peak(), geodesic, trial.normal.peak() + geodesic};
        trial.usage = trial.predicted = usage(signed_peak(trial.normal), geodesic);
        return trial;
    }

    /// Tendencies take a step for a cubic, which it need not be: compare its chord with the guide inside it.
    void measure(const Station& from, Trial& trial) {
        for (const auto& [above, geodesic] : guide_.strays(from, trial.end, signed_peak(trial.normal))) {
            trial.deviations.include({std::abs(above), geodesic, std::abs(above) + geodesic});
            trial.usage = std::max(trial.usage, usage(above, geodesic));
        }
    }

    /// The stretch of a trial that should use up the budget.
    [[nodiscard]] double stretch_for(const Trial& trial) const {
        if (trial.end.footing == Footing::off) return 0.5;
        const double ratio = stretch_for(trial.normal, trial.aside, trial.per_aside);
        return trial.usage > trial.predicted
                   ? std::clamp(std::sqrt(kAimedUsage / trial.usage), 1 / kMostStretch, ratio)
                   : ratio;
    }

    Trial judge(const Station& from, double t) {
        const Station to = guide_.station(t);
        if (to.footing == Footing::off) return {to};
        Trial trial = predict(from, to);
        if (trial.usage <= 1) measure(from, trial);
        return trial;
    }

    /// The share of the way between two resting stations at which their tangent planes meet. It keeps far
    /// enough from both that a kink which has been found closes the bracket at the next trial.
    [[nodiscard]] double kink_share(const Station& low, const Station& high) const {
        const Vec3 chord = high.tip - low.tip;
        const double after = dot(low.normal, chord) * high.normal.z;
        const double before = -dot(high.normal, chord) * low.normal.z;
        if (low.footing != Footing::resting || high.footing != Footing::resting || before + after <= 0)
            return 0.5;
        const double share = before / (before + after);
        const double least = std::min(0.5, kKinkPrecision / 2 * clearance_.tolerance() / norm(chord));
        return share > -least && share < 1 + least ? std::clamp(share, least, 1 - least) : 0.5;
    }

    /// Searches for the longest step that ends no later than `limit`.
    Bracket search(const Station& from, double limit) {
        Bracket bracket;
        Reading last;
        std::array<double, 3> widths{kInfinity, kInfinity, kInfinity};  // of the last brackets
        double t = std::min(std::max(from.t + stride_, std::nextafter(from.t, kInfinity)), limit);
        for (int trials = 1;; ++trials) {
            const Trial trial = judge(from, t);
            (trial.usage <= 1 ? bracket.fits : bracket.fails) = trial;
            if (trial.usage <= 1 && (t == limit || trial.usage >= enough_)) return bracket;

            const Reading reading{t, trial.usage};
            const std::optional<double> by_secant =
                secant(std::exchange(last, reading), reading, std::lerp(enough_, 1, 0.6));
            const double predicted = by_secant ? std::min(*by_secant, std::lerp(from.t, t, kMostStretch))
                                               : std::lerp(from.t, t, stretch_for(trial));
            if (!bracket.fails) {
                t = std::min(std::max(predicted, std::nextafter(t + 0.01 * (t - from.t), kInfinity)), limit);
                continue;
            }
            const Station& low = bracket.fits ? bracket.fits->end : from;
            const Station& high = bracket.fails->end;
            bracket.closed = at_kink(low, high) || at_jump(low, high);
            if (bracket.closed) return bracket;
            const double width = high.t - low.t;
            const bool is_closing = width <= std::exchange(widths[trials % 3], width) / 4;
            const bool is_trusted = by_secant ? is_closing : trials <= kPredictions;
            if (is_trusted && predicted > low.t && predicted < high.t)
                t = predicted;
            else
                t = std::lerp(low.t, high.t, is_closing ? kink_share(low, high) : 0.5);
        }
    }

    /// A share of the step at which its printed move gouges or leaves the part; none if it is proved good.
    std::optional<double> fault(const Station& from, const Station& to) {
        const Segment move{runs_.back().stations.back().tip, clearance_.printed(to.tip)};
        if (const std::optional<double> share = clearance_.gouge(move.from, move.to)) return share;
        return guide_.leaves_part(move, from, to);
    }

    Station step(const Station& from) {
        for (double limit = range_.end;;) {
            const Bracket bracket = search(from, limit);
            if (!bracket.fits) return jump(bracket.fails->end);
            const Trial& trial = *bracket.fits;
            // At a kink the step ends just past it, where the normal is that of the path ahead.
            const bool kink = bracket.closed && at_kink(trial.end, bracket.fails->end);
            Station to = kink ? bracket.fails->end : trial.end;
            to.at_kink = bracket.closed;
            const std::optional<double> share = fault(from, to);
            if (!share) {
                append(to, clearance_.printed(to.tip));
                runs_.back().deviations.include(trial.deviations);
                const double ahead =
                    stretch_for(trial.normal.following(), trial.aside.following(), trial.per_aside);
                if (!bracket.closed) stride_ = (to.t - from.t) * std::clamp(ahead, 0.5, 2.0);
                return bracket.closed && !kink ? jump(bracket.fails->end) : to;
            }
            if (at_jump(from, trial.end)) return jump(guide_.station(guide_.next_clear(trial.end.t)));
            // A curved step was a little too long. A straight one met something: stop there, to find its
            // edge.
            const bool first_near_miss = limit == range_.end && trial.usage > 0.5;
            stride_ = trial.end.t - from.t;
            limit = std::lerp(from.t, trial.end.t, first_near_miss ? 0.8 : std::clamp(*share, 0.1, 0.9));
        }
    }

    /// Goes on from a station that is next to the last along the guide, however far it is in space.
    Station jump(Station to) {
        if (to.footing == Footing::off) return to;
        to.at_kink = true;
        const Vec3 from = runs_.back().stations.back().tip;
        for (const Vec3& point : clearance_.bridge(from, clearance_.printed_clear(to.tip))) append(to, point);
        return to;
    }

    /// Finds where the guide next wants the tool, and begins a run there.
    Station skip(Station off) {
        const double pitch = kSearchPitch * clearance_.cutter().radius();
        const double longest = (range_.end - range_.start) / 8;
        Station ahead = off;
        while (ahead.footing == Footing::off) {
            if (ahead.t == range_.end) return ahead;
            off = ahead;
            const double t = off.t + std::min(longest, pitch / norm(off.tangent));
            ahead = guide_.station(std::min(std::max(t, std::nextafter(off.t, kInfinity)), range_.end));
        }
        while (!at_jump(off, ahead)) {
            const Station middle = guide_.station(0.5 * (off.t + ahead.t));
            (middle.footing == Footing::off ? off : ahead) = middle;
        }
        begin_run(ahead);
        return ahead;
    }

    void begin_run(const Station& station) {
        runs_.emplace_back();
        append(station, clearance_.printed_clear(station.tip));
    }

    void append(Station station, const Vec3& printed) {
        std::vector<Station>& stations = runs_.back().stations;
        if (!stations.empty() && stations.back().tip == printed) stations.pop_back();
        station.tip = printed;
        stations.push_back(station);
    }

    Guide& guide_;
    const Clearance& clearance_;
    const Groove& groove_;
    double budget_;
    double enough_;
    Interval range_;
    double stride_;  ///< the predicted length of the next step, in the guide's parameter
    std::vector<Run> runs_;
};

}  // namespace

Pass Run::as_pass(std::size_t row) const {
    Pass pass{{}, row, deviations};
    pass.points.reserve(stations.size());
    for (const Station& station : stations) pass.points.push_back(station.tip);
    return pass;
}

std::vector<Run> step_along(Guide& guide, const Task& task) { return Stepper(guide, task).run(); }

}  // namespace polecut
