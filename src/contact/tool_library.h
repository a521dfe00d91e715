#pragma once

#include <string>
#include <vector>

#include "contact/tool.h"
#include "core/json_reader.h"

namespace polecut {

/// A list of named tools. Those that state no unit are in one of `unit` millimetres. Throws InputError.
std::vector<Tool> read_tools(const JsonValue& list, double unit);

/// The tools of a `polecut-tools` JSON file. Throws InputError, with the line and the key.
std::vector<Tool> read_tool_library(const File& file);

/// The tool that `text` names in the library, or else spells out. Throws InputError.
Tool choose_tool(const std::string& text, const std::vector<Tool>& library);

}  // namespace polecut
