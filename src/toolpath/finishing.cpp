#include "toolpath/finishing.h"

#include "core/errors.h"
#include "toolpath/flow.h"
#include "toolpath/mend.h"
#include "toolpath/pencil.h"
#include "toolpath/raster.h"
#include "toolpath/scallop.h"
#include "toolpath/waterline.h"

namespace polecut {
namespace {

// At 45° a raster and a waterline need the same spacing. Each runs on five degrees past that, so they
// overlap.
constexpr Slopes kShallow{0, 50};
constexpr Slopes kSteep{40, 90};

Passes steep_and_shallow(const Task& task) {
    const HeightMap map(task.clearance, usual_pitch(task.clearance.cutter()));
    Passes result;
    result.append(waterline_passes(task, map, kSteep, 45));
    result.append(raster_passes(task, kShallow, 45));
    result.append(pencil_passes(task, map));
    if (task.groove.holds_scallop()) result.append(mend(result.passes, {}, task));
    return result;
}

/// What an earlier tool has left ends in a ragged edge, which may reach out between two passes.
Passes flow_and_rest(const Task& task) {
    Passes result = flow_passes(task);
    if (task.operation.rest && task.groove.holds_scallop()) result.append(mend(result.passes, {}, task));
    return result;
}

Passes rings(const Task& task) {
    Passes result{scallop_passes(task)};
    if (task.groove.holds_scallop()) result.append(mend(result.passes, {0, task.operation.max_slope}, task));
    return result;
}

}  // namespace

Strategy finishing_strategy(const Part& part, const Operation& operation) {
    const bool laid_out = operation.boundary || operation.angle;
    if (operation.strategy == Strategy::automatic && part.is_sheet() && !laid_out) return Strategy::flow;
    if (operation.strategy == Strategy::flow && part.has_mesh())
        throw InputError("flow follows a surface's parameter, and a mesh has none; use --strategy auto");
    if (operation.strategy == Strategy::flow && laid_out)
        throw InputError(
            "flow takes its direction and its extent from the surface; --angle and --boundary need another "
            "--strategy");
    return operation.strategy;
}

Passes finishing_passes(const Task& task) {
    const Operation& operation = task.operation;
    const auto map = [&] { return HeightMap(task.clearance, usual_pitch(task.clearance.cutter())); };
    switch (operation.strategy) {
        case Strategy::flow:
            return flow_and_rest(task);
        case Strategy::raster:
            return {raster_passes(task, {}, operation.max_slope)};
        case Strategy::waterline:
            return {waterline_passes(task, map(), {}, 90 - operation.max_slope)};
        case Strategy::scallop:
            return rings(task);
        case Strategy::pencil:
            return {pencil_passes(task, map())};
        default:
            return steep_and_shallow(task);
    }
}

}  // namespace polecut
