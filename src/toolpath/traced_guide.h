#pragma once

#include <vector>

#include "toolpath/guide.h"
#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// A curve on which a strategy has found the tool's positions one by one. A closed one ends as it begins.
using Trace = std::vector<Station>;

/// The chords of a trace lie within this share of the tolerance of its curve.
inline constexpr double kTraceError = 1.0 / 16;

/// Steps the parts of a trace on which the tool has work. Stations that are off count as having none.
std::vector<Pass> passes_along(const Trace& trace, std::size_t row, const Task& task);

}  // namespace polecut
