#include "toolpath/rough_steps.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/lengths.h"

namespace polecut {
namespace {

/// In diameters: a cut that a light machine can take, even in a slot.
constexpr double kUsualStepdown = 0.25;
/// In reaches. Where passes close in from all sides, the middle lies a whole stepover from the last of them.
constexpr double kWidestStepover = 0.9;
/// Ridges are tried in this many steps, up to half the step-down.
constexpr int kRidgeTrials = 6;

double stepdown_of(const Operation& operation, Warnings& warnings) {
    const double flutes = operation.tool.flute_length.value_or(kInfinity);
    if (operation.stepdown > flutes)
        warnings.push_back(fmt::format("the {} roughs in steps of {} mm, the length of its flutes",
                                       operation.tool.description(), format_decimal(flutes, 3)));
    return std::min(operation.stepdown.value_or(kUsualStepdown * operation.tool.diameter), flutes);
}

}  // namespace

RoughSteps rough_steps(const Operation& operation, Warnings& warnings) {
    const double stepdown = stepdown_of(operation, warnings);
    const auto with_ridge = [&](double ridge) {
        const double reach = operation.tool.cutter().groove_width(ridge) / 2;
        return RoughSteps{stepdown, ridge, reach,
                          std::min(kWidestStepover * reach, operation.stepover.value_or(kInfinity))};
    };
    const auto section = [](const RoughSteps& steps) { return steps.level_step() * steps.stepover; };
    RoughSteps best = with_ridge(0);
    for (int i = 1; i <= kRidgeTrials; ++i)
        if (const RoughSteps steps = with_ridge(stepdown / 2 * i / kRidgeTrials);
            section(steps) > section(best))
            best = steps;
    if (operation.stepover > best.stepover + operation.tolerance)
        warnings.push_back(fmt::format("the {} roughs with a stepover of {} mm; more would leave islands",
                                       operation.tool.description(), format_decimal(best.stepover, 3)));
    return best;
}

}  // namespace polecut
