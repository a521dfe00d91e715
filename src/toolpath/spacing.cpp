#include "toolpath/spacing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/errors.h"

namespace polecut {
namespace {

/// Ten metres at a stepover of a twentieth of a millimetre.
constexpr std::size_t kMostPasses = 200'000;

}  // namespace

std::vector<double> place_passes(const std::vector<WidthSample>& samples) {
    const double end = samples.back().position;
    std::vector<double> positions{samples.front().position};
    std::size_t ahead = 1;  // the first sample past the last pass
    while (positions.back() < end) {
        const double at = positions.back();
        while (samples[ahead].position <= at) ++ahead;
        const WidthSample& behind = samples[ahead - 1];
        double step = std::lerp(behind.width, samples[ahead].width,
                                (at - behind.position) / (samples[ahead].position - behind.position));
        for (std::size_t i = ahead; i < samples.size() && samples[i - 1].position < at + step; ++i) {
            const WidthSample& a = samples[i - 1];
            const WidthSample& b = samples[i];
            if (b.width >= step) continue;
            // The step ends where its length meets the falling width, if that is before b.
            const double slope = (b.width - a.width) / (b.position - a.position);
            const double meeting = (a.width + slope * (at - a.position)) / (1 - slope);
            step = std::min(step, std::max(meeting, b.width));
        }
        positions.push_back(std::min(at + step, end));
        if (positions.size() > kMostPasses)
            throw InputError(
                fmt::format("the job needs more than {} passes; check the part's unit (--units), or give a "
                            "larger tool or --scallop",
                            kMostPasses));
    }
    return positions;
}

}  // namespace polecut
