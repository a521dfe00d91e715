#pragma once

#include <vector>

#include "toolpath/face_view.h"
#include "toolpath/task.h"

namespace polecut {

/// The part of a face between two lanes.
struct Strip {
    Interval across;
    std::vector<Interval> doubtful;  ///< along it, where the tool was lifted from either lane
};

struct StripFindings {
    std::vector<std::vector<Vec2>> touch_ups;  ///< polylines through what the tool could reach but has missed
    std::optional<Spot> worst;                 ///< where most stays, if that is more than was promised
};

/// The groove formula counts on the passes at both sides of a strip. Beside a hollow that the cutter does not
/// fit, one of them is lifted, so the strip is measured there against all that has been cut.
StripFindings inspect_strip(const FaceView& face, const Strip& strip, const SweptVolume& cut,
                            const Task& task);

}  // namespace polecut
