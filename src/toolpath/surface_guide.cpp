#include "toolpath/surface_guide.h"

#include <algorithm>

namespace polecut {
namespace {

/// With 16 intervals, samples miss the peak of a cubic's deviation by about one per cent at most.
constexpr std::size_t kLeastIntervals = 16;
constexpr std::size_t kIntervalsPerSpan = 4;

}  // namespace

SurfaceGuide::SurfaceGuide(const FaceView& face, std::vector<Vec2> corners, const Clearance& clearance)
    : face_(face), corners_(std::move(corners)), clearance_(clearance) {
    if (corners_.size() == 1) corners_.push_back(corners_.front());
}

std::size_t SurfaceGuide::side_at(double t) const {
    return std::min(static_cast<std::size_t>(t), corners_.size() - 2);
}

Vec2 SurfaceGuide::at(double t) const {
    const std::size_t side = side_at(t);
    return lerp(corners_[side], corners_[side + 1], t - static_cast<double>(side));
}

void SurfaceGuide::propose(std::span<const double> parameters, std::vector<Proposal>& proposals) {
    x_.clear();
    y_.clear();
    for (const double t : parameters) {
        x_.push_back(at(t).x);
        y_.push_back(at(t).y);
    }
    if (corners_.size() == 2 && corners_[0].y == corners_[1].y)
        face_.evaluate(x_, corners_[0].y, Order::first, batch_);
    else
        face_.evaluate(x_, y_, Order::first, batch_);

    proposals.clear();
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const SurfaceJet jet = face_.jet(batch_, i, Order::first);
        const Vec3 normal = face_.normal(jet, {x_[i], y_[i]});
        const std::size_t side = side_at(parameters[i]);
        const Vec2 heading = corners_[side + 1] - corners_[side];
        proposals.push_back({clearance_.cutter().tip_at(jet.point, normal), jet.point, normal,
                             heading.x * jet.du + heading.y * jet.dv});
    }
}

bool SurfaceGuide::wants(const Proposal& proposal, const std::optional<Contact>& rest) const {
    // Lifted by more than its diameter, the tool is on top of something that hides this face.
    const bool hidden = rest && rest->hit.lift > 2 * clearance_.cutter().radius();
    return !hidden && !faces_down(proposal.normal) && proposal.tip.z >= clearance_.floor();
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

}  // namespace polecut
