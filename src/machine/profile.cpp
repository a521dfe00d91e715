#include "machine/profile.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/limits.h"
#include "core/spelling.h"
#include "machine/profile_sections.h"

namespace polecut {
namespace {

const File* built_in(const std::string& name) {
    const auto found = std::ranges::find(built_in_profiles(), lower_case(name), &File::name);
    return found == built_in_profiles().end() ? nullptr : &*found;
}

File file_at(const std::string& name, const std::filesystem::path& path) {
    std::error_code ignored;
    if (name.find_first_of("./") != std::string::npos || std::filesystem::exists(path, ignored))
        return read_file(path.string());
    throw InputError("machine \"" + name + "\"",
                     "is no built-in profile and no file; " + suggest(name, built_in_profile_names()));
}

/// The file that `extends` names. A path starts from the folder of the file that gives it.
File base_file(const JsonValue& extends, const File& file) {
    const std::string name = extends.text();
    if (const File* known = built_in(name)) return *known;
    try {
        return file_at(name, std::filesystem::path(file.name).parent_path() / name);
    } catch (const InputError& error) {
        extends.fail(error.what());
    }
}

Profile read_chain(const File& file, std::size_t depth) {
    const JsonValue root = JsonValue::open(file, "polecut-profile", 1);
    root.allow_keys(
        {"$schema", "format", "version", "name", "description", "extends", "units", "dialect", "machine"});
    Profile profile;
    if (const auto extends = root.find("extends")) {
        if (depth == limits::kExtends.most) extends->fail(limits::kExtends.complaint());
        const File base = base_file(*extends, file);
        profile = read_chain(base, depth + 1);
    } else if (!root.find("dialect")) {
        root.fail(R"(name the control with "extends", such as "extends": "grbl", or give a "dialect")");
    }
    if (const File* known = built_in(file.name); known == nullptr || known->bytes != file.bytes)
        profile.files.push_back(file.name);
    const auto name = root.find("name");
    profile.name = name ? name->text() : std::filesystem::path(file.name).stem().string();
    if (const auto description = root.find("description")) profile.description = description->text();
    const auto units = root.find("units");
    const double unit = units && units->one_of({"mm", "in"}) == "in" ? kMillimetresPerInch : 1;
    if (const auto dialect = root.find("dialect")) read_dialect(*dialect, unit, profile.dialect);
    if (const auto machine = root.find("machine")) read_machine(*machine, unit, profile.machine);
    return profile;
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

std::vector<std::string> built_in_profile_names() {
    std::vector<std::string> names;
    for (const File& file : built_in_profiles()) names.push_back(file.name);
    return names;
}

std::string_view profile_schema() {
    return
#include "profile_schema.inc"
        ;
}

File profile_file(const std::string& name_or_path) {
    const File* known = built_in(name_or_path);
    return known != nullptr ? *known : file_at(name_or_path, name_or_path);
}

Profile read_profile(const File& file) { return read_chain(file, 0); }

}  // namespace polecut
