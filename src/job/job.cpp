#include "job/job.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

/// What stands in the spindle, whatever it is run at.
Tool body_of(Tool tool) {
    tool.speeds = {};
    return tool;
}

}  // namespace

Box parse_stock(const std::string& text) {
    const std::vector<std::string_view> fields = split(text, ',');
    if (fields.size() != 6) throw InputError("--stock", "give two opposite corners, as X0,Y0,Z0,X1,Y1,Z1");
    const auto length = [&](std::size_t i) { return parse_length(fields[i], "--stock"); };
    Box box;
    for (const std::size_t i : {0, 3}) box.add(Vec3{length(i), length(i + 1), length(i + 2)});
    if (const Vec3 size = box.size(); std::min({size.x, size.y, size.z}) <= 0)
        throw InputError("--stock",
                         "has no volume; its corners X0,Y0,Z0 and X1,Y1,Z1 must differ along every axis");
    return box;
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
