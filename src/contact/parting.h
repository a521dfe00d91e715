#pragma once

#include "poles/model.h"

namespace polecut {

/// Whether a plane is found that parts the triangle from a ball, and from all above it, while its centre goes
/// from `centre` by `travel`. It takes no square root, and finds nearly every plane that there is.
bool is_parted_from_ball(const Triangle& triangle, const Vec3& centre, const Vec3& travel, double radius);

}  // namespace polecut
