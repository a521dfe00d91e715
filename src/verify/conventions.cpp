#include "verify/conventions.h"

#include <algorithm>

#include "core/lengths.h"
#include "core/spelling.h"
#include "machine/profile.h"

namespace polecut::gcode {
namespace {

bool mentions(const Lines& lines, std::string_view field) {
    return std::ranges::any_of(
        lines, [&](const std::string& line) { return line.find(field) != std::string::npos; });
}

Language language_of(const ProgramDialect& dialect) {
    if (dialect.language == polecut::Language::klartext) return Language::klartext;
    if (dialect.units.front().starts_with("G71")) return Language::sinumerik;
    if (dialect.rapids == Rapids::feed) return Language::marlin;
    return dialect.trailing_point && mentions(dialect.begin, "{number}") ? Language::fanuc : Language::iso;
}

/// The M codes that the profile itself writes, such as one that starts a dust extractor.
std::vector<double> m_codes_of(const ProgramDialect& dialect) {
    std::vector<double> codes;
    for (const Lines& lines : {dialect.start, dialect.tool_change, dialect.spindle_on, dialect.spindle_off,
                               dialect.coolant[0], dialect.coolant[1], dialect.coolant[2], dialect.end})
        for (const std::string& line : lines)
            for (const std::string_view word : split(line, ' '))
                if (const auto code = word.starts_with('M') ? parse_number(word.substr(1)) : std::nullopt)
                    codes.push_back(*code);
    return codes;
}

}  // namespace

Conventions conventions_of(const Profile& profile) {
    return {.language = language_of(profile.dialect),
            .dwell_in_milliseconds = mentions(profile.dialect.dwell, "{milliseconds}"),
            .arc_tolerance = profile.dialect.arcs.radius_tolerance,
            .other_m_codes = m_codes_of(profile.dialect),
            .work_offset = profile.machine.work_origin};
}

}  // namespace polecut::gcode
