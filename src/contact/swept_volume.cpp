#include "contact/swept_volume.h"

namespace polecut {
namespace {

/// The box of a long, slanting move bounds it badly, so it is indexed in pieces of this many radii.
constexpr double kLongestPiece = 8;
/// Short moves that follow each other share a box, up to this many and as wide as the cutter's radius.
constexpr std::uint32_t kMostPerStretch = 6;

Box box_of(const Segment& move) {
    Box box{move.from, move.from};
    box.add(move.to);
    return box;
}

}  // namespace

SweptVolume::SweptVolume(const Cutter& cutter, std::vector<Segment> moves)
    : cutter_(cutter), moves_(std::move(moves)) {
    std::vector<Box> boxes;
    for (std::uint32_t move = 0; move < moves_.size(); ++move) {
        const auto& [from, to] = moves_[move];
        Box shared = boxes.empty() ? Box{} : boxes.back();
        shared.add(box_of(moves_[move]));
        if (!boxes.empty() && stretches_.back().count < kMostPerStretch &&
            dot(shared.size(), shared.size()) <= square(cutter.radius())) {
            ++stretches_.back().count;
            boxes.back() = shared;
            continue;
        }
        const int pieces =
            1 + static_cast<int>(distance(from.xy(), to.xy()) / (kLongestPiece * cutter.radius()));
        for (int i = 0; i < pieces; ++i) {
            stretches_.push_back({move, 1});
            boxes.push_back(
                box_of(Segment{lerp(from, to, 1.0 * i / pieces), lerp(from, to, (i + 1.0) / pieces)}));
        }
    }
    hierarchy_ = Hierarchy(
        boxes.size(), [&](std::size_t i) { return boxes[i].centre(); }, 2);
    boxes_.resize(hierarchy_.nodes().size());
    for (std::size_t i = boxes_.size(); i-- > 0;) {
        const Hierarchy::Node& node = hierarchy_.nodes()[i];
        if (node.children == 0) {
            for (const std::uint32_t stretch : hierarchy_.items(node)) boxes_[i].add(boxes[stretch]);
        } else {
            boxes_[i] = boxes_[node.children];
            boxes_[i].add(boxes_[node.children + 1]);
        }
    }
}

[[gnu::flatten]] double SweptVolume::search(const Vec3& point, double enough, double ceiling) const {
    double least = kInfinity;
    double deepest = -ceiling;
    const auto depth_from = [&](const Box& tips) {
        const Vec2 aside = point.xy() - tips.nearest(point).xy();
        if (!cutter_.is_ball()) return -cutter_.distance(norm(aside), point.z - tips.low.z);
        const double below_centre = tips.low.z + cutter_.bottom() + cutter_.radius() - point.z;
        return cutter_.radius() - std::sqrt(dot(aside, aside) + square(std::max(0.0, below_centre)));
    };
    hierarchy_.maximise(
        deepest, [&](std::uint32_t node) { return depth_from(boxes_[node]); },
        [&](std::uint32_t stretch) {
            for (const Segment& move :
                 std::span(moves_).subspan(stretches_[stretch].first, stretches_[stretch].count)) {
                if (depth_from(box_of(move)) <= deepest) continue;
                least = std::min(least, Sweep(move.from, move.to).distance(cutter_, point));
                deepest = least <= enough ? kInfinity : std::max(deepest, -least);
            }
        });
    return least;
}

}  // namespace polecut
