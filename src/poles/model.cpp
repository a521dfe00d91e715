#include "poles/model.h"

namespace polecut {

void Model::transform(const std::function<Vec3(const Vec3&)>& map) {
    for (PoleCurve& curve : curves)
        for (Vec3& pole : curve.poles) pole = map(pole);
    for (PoleSurface& surface : surfaces)
        for (Vec3& pole : surface.poles.cells()) pole = map(pole);
    for (Triangle& triangle : triangles)
        for (Vec3& corner : triangle) corner = map(corner);
}

}  // namespace polecut
