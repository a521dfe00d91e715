#include "poles/model.h"

namespace polecut {
namespace {

template <class AnyModel, class Visit>
void visit_poles(AnyModel& model, const Visit& visit) {
    for (auto& curve : model.curves) std::ranges::for_each(curve.poles, visit);
    for (auto& surface : model.surfaces) std::ranges::for_each(surface.poles.cells(), visit);
    for (auto& triangle : model.triangles) std::ranges::for_each(triangle, visit);
    for (auto& patch : model.patches) std::ranges::for_each(patch.poles, visit);
}

}  // namespace

Box Model::pole_box() const {
    Box box;
    visit_poles(*this, [&](const Vec3& pole) { box.add(pole); });
    return box;
}

void Model::transform(const std::function<Vec3(const Vec3&)>& map) {
    visit_poles(*this, [&](Vec3& pole) { pole = map(pole); });
}

}  // namespace polecut
