#include "job/job.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/lengths.h"
#include "core/parallel.h"

namespace polecut {
namespace {

/// What stands in the spindle, whatever it is run at.
Tool body_of(Tool tool) {
    tool.speeds = {};
    return tool;
}

}  // namespace

std::vector<std::string> Job::files() const {
    return joined<std::string>({input.paths, sources, profile.files});
}

Box parse_stock(const std::string& text) {
    const std::optional<Box> box = parse_corners(text, 3, "--stock");
    if (!box) throw InputError("--stock", "give two opposite corners, as X0,Y0,Z0,X1,Y1,Z1");
    if (const Vec3 size = box->size(); std::min({size.x, size.y, size.z}) <= 0)
        throw InputError("--stock",
                         "has no volume; its corners X0,Y0,Z0 and X1,Y1,Z1 must differ along every axis");
    return *box;
}

void number_tools(std::vector<Operation>& operations) {
    std::map<int, Tool> loaded;
    for (const Operation& operation : operations) {
        const Tool tool = body_of(operation.tool);
        if (!tool.number) continue;
        if (const Tool& first = loaded.try_emplace(*tool.number, tool).first->second; first != tool)
            throw InputError(fmt::format("two tools have the number {}: {} and {}; give each its own",
                                         *tool.number, first.description(), tool.description()));
    }
    for (Operation& operation : operations) {
        const Tool tool = body_of(operation.tool);
        const auto same = std::ranges::find(loaded, tool, &std::pair<const int, Tool>::second);
        int number = same == loaded.end() ? 1 : same->first;
        while (loaded.try_emplace(number, tool).first->second != tool) ++number;
        operation.tool_number = number;
    }
}

}  // namespace polecut
