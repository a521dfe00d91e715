#pragma once

#include <vector>

#include "toolpath/guide.h"
#include "toolpath/task.h"

namespace polecut {

/// A polyline on the table. The tool is lowered over it until it rests on the part.
class TrackGuide final : public Guide {
public:
    TrackGuide(std::vector<Vec2> corners, const Task& task, Slopes slopes)
        : corners_(std::move(corners)), task_(task), slopes_(slopes) {}

    [[nodiscard]] Interval range() const override { return Corners{corners_.size()}.range(); }
    [[nodiscard]] Station station(double t) override;
    [[nodiscard]] std::vector<Stray> strays(const Station& from, const Station& to, double above) override;
    [[nodiscard]] std::optional<double> leaves_part(const Segment& move, const Station& from,
                                                    const Station& to) override;

private:
    std::vector<Vec2> corners_;
    const Task& task_;
    Slopes slopes_;
};

/// The tool at rest over a point of the table; off if it would fall, or has no work on such a slope.
Station lowered(Vec2 point, const Task& task, Slopes slopes);

}  // namespace polecut
