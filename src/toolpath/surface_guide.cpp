#include "toolpath/surface_guide.h"

#include <algorithm>

#include "toolpath/normals.h"

namespace polecut {
namespace {

/// With 16 intervals, samples miss the peak of a cubic's deviation by about one per cent at most.
constexpr std::size_t kLeastIntervals = 16;
constexpr std::size_t kIntervalsPerSpan = 4;

}  // namespace

SurfaceGuide::SurfaceGuide(const FaceView& face, std::vector<Vec2> corners, const Task& task)
    : face_(face), corners_(std::move(corners)), task_(task) {
    if (corners_.size() == 1) corners_.push_back(corners_.front());
}

Vec2 SurfaceGuide::at(double t) const {
    const auto [side, share] = Corners{corners_.size()}.locate(t);
    return lerp(corners_[side], corners_[side + 1], share);
}

void SurfaceGuide::evaluate(std::span<const double> parameters) {
    x_.clear();
    y_.clear();
    for (const double t : parameters) {
        const Vec2 point = at(t);
        x_.push_back(point.x);
        y_.push_back(point.y);
    }
    if (corners_.size() == 2 && corners_[0].y == corners_[1].y)
        face_.evaluate(x_, corners_[0].y, Order::first, batch_);
    else
        face_.evaluate(x_, y_, Order::first, batch_);
}

Station SurfaceGuide::station(double t) {
    const Clearance& clearance = task_.clearance;
    evaluate({&t, 1});
    const SurfaceJet jet = face_.jet(batch_, 0, Order::first);
    const Vec3 normal = face_.normal(jet, at(t));
    const std::size_t side = Corners{corners_.size()}.locate(t).first;
    const Vec2 heading = corners_[side + 1] - corners_[side];
    Station station{t, clearance.cutter().tip_at(jet.point, normal), jet.point, normal,
                    heading.x * jet.du + heading.y * jet.dv};

    if (faces_down(normal) || station.tip.z < clearance.floor() || task_.is_finished(jet.point)) {
        station.footing = Footing::off;
    } else if (const std::optional<Contact> rest = clearance.rest(station.tip)) {
        station.rest_on(*rest);
        // Lifted by more than its diameter, the tool is on top of something that hides this face.
        if (rest->hit.lift > 2 * clearance.cutter().radius()) station.footing = Footing::off;
    }
    return station;
}

std::vector<double> SurfaceGuide::checkpoints(Interval step) const {
    std::vector<double> parameters;
    for (double start = step.start; start < step.end;) {
        const double end = std::min(std::floor(start) + 1, step.end);
        const auto least =
            static_cast<std::size_t>(kLeastIntervals * (end - start) / (step.end - step.start));
        const std::size_t count =
            std::max(least, kIntervalsPerSpan * face_.spans_between(at(start), at(end)));
        for (std::size_t i = 1; i <= count; ++i)
            parameters.push_back(std::lerp(start, end, static_cast<double>(i) / static_cast<double>(count)));
        start = end;
    }
    parameters.pop_back();
    return parameters;
}

std::vector<Stray> SurfaceGuide::strays(const Station& from, const Station& to, double /*above*/) {
    evaluate(checkpoints({from.t, to.t}));
    const bool lifted = from.footing == Footing::resting || to.footing == Footing::resting;
    std::vector<Stray> result;
    result.reserve(batch_.size());
    for (std::size_t i = 0; i < batch_.size(); ++i) {
        const SurfaceJet jet = face_.jet(batch_, i, Order::first);
        const Vec3 normal = face_.normal(jet, {x_[i], y_[i]});
        const Vec3 tip = task_.clearance.cutter().tip_at(jet.point, normal);
        // Where the tool rides it finishes nothing, and the check alone keeps it off the part.
        if (lifted && !task_.clearance.fits(tip)) continue;
        result.push_back(stray_of({from.tip, to.tip}, tip, normal, task_.groove));
    }
    return result;
}

}  // namespace polecut
