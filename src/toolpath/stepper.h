#pragma once

#include <vector>

#include "toolpath/guide.h"
#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// An unbroken stretch of a guide, stepped. The stations' tips are printed points, and every move between
/// them is proved.
struct Run {
    std::vector<Station> stations;
    Deviations deviations;

    [[nodiscard]] Pass as_pass(std::size_t row) const;
};

/// The one stepper. Each step is the longest with E_N + E_G within the tolerance: the tendencies predict it,
/// then its whole length is checked. Where the path kinks or jumps, the place is found and gets a point.
std::vector<Run> step_along(Guide& guide, const Task& task);

}  // namespace polecut
