#include "machine/profile.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/errors.h"
#include "core/json_reader.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

Lines read_lines(const JsonValue& value) {
    Lines lines;
    for (const JsonValue& item : value.items()) {
        const std::string& line = lines.emplace_back(item.text());
        if (std::ranges::any_of(line, [](char c) { return c < ' ' || c > '~'; }))
            item.fail("a line must be printable ASCII");
        for (std::size_t open = line.find('{'); open != std::string::npos; open = line.find('{', open + 1)) {
            const std::vector<std::string> known{"{blend}", "{tool}", "{rpm}"};
            const std::string field = line.substr(open, line.find('}', open) - open + 1);
            if (std::ranges::find(known, field) == known.end())
                item.fail("unknown field; " + suggest(field, known));
        }
    }
    return lines;
}

Dialect read_dialect(const JsonValue& value) {
    value.allow_keys({"decimals", "start", "blending", "tool_change", "spindle_on", "end"});
    const JsonValue decimals = value.at("decimals");
    decimals.allow_keys({"mm", "in"});
    const auto lines = [&](const std::string& key) { return read_lines(value.at(key)); };
    return {decimals.at("mm").integer(1, 8),
            decimals.at("in").integer(1, 8),
            lines("start"),
            lines("blending"),
            lines("tool_change"),
            lines("spindle_on"),
            lines("end")};
}

Machine read_machine(const JsonValue& value) {
    value.allow_keys({"units", "feed", "plunge_feed", "rpm", "clearance"});
    return {value.at("units").one_of({"mm", "in"}) == "mm" ? OutputUnits::mm : OutputUnits::in,
            value.at("feed").positive(), value.at("plunge_feed").positive(), value.at("rpm").positive(),
            value.at("clearance").positive()};
}

}  // namespace

double Profile::unit() const { return machine.units == OutputUnits::mm ? 1 : kMillimetresPerInch; }

double Profile::resolution() const { return unit() / std::pow(10, decimals()); }

const std::vector<File>& built_in_profiles() {
    static const std::vector<File> files{
#include "profile_files.inc"
    };
    return files;
}

File profile_file(const std::string& name_or_path) {
    std::vector<std::string> names;
    for (const File& file : built_in_profiles()) {
        if (file.name == lower_case(name_or_path)) return file;
        names.push_back(file.name);
    }
    std::error_code ignored;
    if (name_or_path.find_first_of("./") == std::string::npos &&
        !std::filesystem::exists(name_or_path, ignored))
        throw InputError("machine \"" + name_or_path + "\"",
                         "is no built-in profile and no file; " + suggest(name_or_path, names));
    return read_file(name_or_path);
}

Profile read_profile(const File& file) {
    const JsonValue root = JsonValue::open(file, "polecut-profile", 1);
    root.allow_keys({"format", "version", "name", "description", "dialect", "machine"});
    return {root.at("name").text(), root.at("description").text(), read_dialect(root.at("dialect")),
            read_machine(root.at("machine"))};
}

}  // namespace polecut
