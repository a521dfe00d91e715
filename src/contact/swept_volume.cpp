#include "contact/swept_volume.h"

namespace polecut {
namespace {

/// The box of a long, slanting move bounds it badly, so it is indexed in pieces of this many radii.
constexpr double kLongestPiece = 8;

}  // namespace

SweptVolume::SweptVolume(const Cutter& cutter, const std::vector<Segment>& moves) : cutter_(cutter) {
    std::vector<Box> boxes;
    for (const auto& [from, to] : moves) {
        const int pieces =
            1 + static_cast<int>(distance(from.xy(), to.xy()) / (kLongestPiece * cutter.radius()));
        for (int i = 0; i < pieces; ++i) {
            const Segment piece{lerp(from, to, 1.0 * i / pieces), lerp(from, to, (i + 1.0) / pieces)};
            moves_.push_back(piece);
            boxes.push_back({piece.from, piece.from});
            boxes.back().add(piece.to);
        }
    }
    hierarchy_ = Hierarchy(boxes);
    boxes_.resize(hierarchy_.nodes().size());
    for (std::size_t i = boxes_.size(); i-- > 0;) {
        const Hierarchy::Node& node = hierarchy_.nodes()[i];
        if (node.children == 0) {
            for (const std::uint32_t move : hierarchy_.items(node)) boxes_[i].add(boxes[move]);
        } else {
            boxes_[i] = boxes_[node.children];
            boxes_[i].add(boxes_[node.children + 1]);
        }
    }
}

double SweptVolume::search(const Vec3& point, double enough, double ceiling) const {
    double least = kInfinity;
    double deepest = -ceiling;
    hierarchy_.maximise(
        deepest,
        [&](std::uint32_t node) {
            const Box& tips = boxes_[node];
            return -cutter_.distance(distance(point.xy(), tips.nearest(point).xy()), point.z - tips.low.z);
        },
        [&](std::uint32_t move) {
            least = std::min(least, Sweep(moves_[move].from, moves_[move].to).distance(cutter_, point));
            deepest = least <= enough ? kInfinity : std::max(deepest, -least);
        });
    return least;
}

}  // namespace polecut
