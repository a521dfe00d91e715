#include "toolpath/touch_up.h"

#include <algorithm>

#include "toolpath/normals.h"

namespace polecut {
namespace {

constexpr int kIntervalsAcross = 4;
/// The edge of what the tool can reach is found to 2⁻⁵ of such an interval.
constexpr int kBisections = 5;
/// Sections of the strip lie this share of a groove's width apart.
constexpr double kSectionPitch = 1.0 / 3;

class Inspector {
public:
    Inspector(const FaceView& face, Interval across, const SweptVolume& cut, const Task& task)
        : face_(face),
          across_(across),
          cut_(cut),
          task_(task),
          promised_(task.promised()),
          pitch_(kSectionPitch * task.groove.narrowest_width()) {}

    void inspect(Interval along) {
        bool chained = false;
        for (double x = along.start; x <= along.end;) {
            const std::optional<double> y = worst_missed(x);
            if (y && !chained) findings_.touch_ups.emplace_back();
            if (y) findings_.touch_ups.back().push_back({x, *y});
            chained = y.has_value();
            if (x == along.end) break;
            const double speed =
                std::max(norm(face_.jet({x, across_.start}).du), norm(face_.jet({x, across_.end}).du));
            x = std::min(std::max(x + pitch_ / speed, std::nextafter(x, kInfinity)), along.end);
        }
    }

    StripFindings findings() { return std::move(findings_); }

private:
    struct Sample {
        double y;
        Spot spot;
        double gap;
    };

    [[nodiscard]] Spot spot(Vec2 at) const {
        const SurfaceJet jet = face_.jet(at);
        return {jet.point, face_.normal(jet, at)};
    }

    [[nodiscard]] Sample sample(Vec2 at) const {
        const Spot there = spot(at);
        const bool on_face = !faces_down(there.normal) && (!face_.trimmed() || face_.domain().contains(at));
        return {at.y, there,
                on_face && !task_.is_finished(there.point) ? cut_.gap(there.point, promised_) : 0};
    }

    /// Of the two positions, the tool reaches the first. Returns the nearest to the second that it reaches.
    [[nodiscard]] double last_reached(double x, double reached, double missed) const {
        for (int i = 0; i < kBisections; ++i) {
            const double middle = 0.5 * (reached + missed);
            (task_.clearance.reaches(spot({x, middle})) ? reached : missed) = middle;
        }
        return reached;
    }

    /// The point of the section at x on which most stays, of those that the tool can reach and has missed.
    std::optional<double> worst_missed(double x) {
        std::vector<Sample> samples;
        for (int i = 0; i <= kIntervalsAcross; ++i)
            samples.push_back(sample({x, std::lerp(across_.start, across_.end, 1.0 * i / kIntervalsAcross)}));
        const Sample deepest = *std::ranges::max_element(samples, {}, &Sample::gap);
        if (deepest.gap <= promised_) return std::nullopt;
        if (deepest.gap > most_) findings_.worst = deepest.spot;
        most_ = std::max(most_, deepest.gap);

        std::vector<Sample> reached;
        bool last_was_reached = false;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const bool is_reached = task_.clearance.reaches(samples[i].spot);
            if (is_reached) reached.push_back(samples[i]);
            if (i > 0 && is_reached != last_was_reached)
                reached.push_back(sample({x, last_reached(x, samples[is_reached ? i : i - 1].y,
                                                          samples[is_reached ? i - 1 : i].y)}));
            last_was_reached = is_reached;
        }
        const auto worst = std::ranges::max_element(reached, {}, &Sample::gap);
        if (worst == reached.end() || worst->gap <= promised_) return std::nullopt;
        return worst->y;
    }

    const FaceView& face_;
    Interval across_;
    const SweptVolume& cut_;
    const Task& task_;
    double promised_;
    double pitch_;
    double most_ = 0;
    StripFindings findings_;
};

std::vector<Interval> merged(std::vector<Interval> intervals) {
    std::ranges::sort(intervals, {}, &Interval::start);
    std::vector<Interval> result;
    for (const Interval& next : intervals) {
        if (result.empty() || result.back().end < next.start) result.push_back(next);
        result.back().end = std::max(result.back().end, next.end);
    }
    return result;
}

}  // namespace

StripFindings inspect_strip(const FaceView& face, const Strip& strip, const SweptVolume& cut,
                            const Task& task) {
    Inspector inspector(face, strip.across, cut, task);
    for (const Interval& along : merged(strip.doubtful)) inspector.inspect(along);
    return inspector.findings();
}

}  // namespace polecut
