#include "machine/program_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/errors.h"
#include "core/lengths.h"

namespace polecut {
namespace {

/// Many controls cut a comment here, however long a block may be.
constexpr int kLongestComment = 80;
/// Older Heidenhain controls take no longer a name.
constexpr std::size_t kLongestName = 16;

/// Capitals, digits and the `punctuation`; anything else becomes an underscore.
std::string restricted(std::string text, std::string_view punctuation) {
    for (char& c : text) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
        if ((c < 'A' || c > 'Z') && (c < '0' || c > '9') && punctuation.find(c) == std::string_view::npos)
            c = '_';
    }
    // FluidNC acts on these letters anywhere in a comment.
    for (std::size_t at = 0; (at = text.find("MSG", at)) != std::string::npos;) text[++at] = '_';
    return text;
}

std::string program_name(const std::string& file) {
    const std::string name = restricted(std::filesystem::path(file).stem().string(), "");
    const bool begins_with_letter = !name.empty() && name[0] >= 'A' && name[0] <= 'Z';
    return ((begins_with_letter ? "" : "P_") + name).substr(0, kLongestName);
}

}  // namespace

ProgramText::ProgramText(const Profile& profile, const std::string& name, const Box& stock)
    : profile_(profile) {
    set("{name}", program_name(name));
    set("{number}", fmt::format("{:04}", profile.machine.program_number));
    set("{units}", profile.dialect.units[static_cast<int>(profile.machine.units)]);
    set("{stock_min}", position(stock.low));
    set("{stock_max}", position(stock.high));
    if (profile.machine.safe_z) set("{safe_z}", coordinate(*profile.machine.safe_z));
    blocks(profile.dialect.begin);
}

std::string ProgramText::real(double value, int decimals) const {
    std::string text = format_decimal(value, decimals);
    if (profile_.dialect.trailing_point && text.find('.') == std::string::npos) text += '.';
    return text;
}

std::string ProgramText::length(double millimetres) const {
    return real(millimetres / profile_.unit(), profile_.decimals());
}

std::string ProgramText::coordinate(double millimetres) const {
    const std::string text = length(millimetres);
    return is_klartext() && text[0] != '-' ? "+" + text : text;
}

std::string ProgramText::position(const Vec3& point) const {
    return fmt::format("X{} Y{} Z{}", coordinate(point.x), coordinate(point.y), coordinate(point.z));
}

std::string ProgramText::feed(double feed) const {
    const bool inches = profile_.machine.units == OutputUnits::in;
    // Klartext counts a feed in tenths of an inch.
    const bool tenths = inches && is_klartext();
    const int decimals = inches && !tenths ? 2 : 1;
    return real(std::max(feed / profile_.unit() * (tenths ? 10 : 1), decimals == 2 ? 0.01 : 0.1), decimals);
}

std::string ProgramText::filled(std::string line) const {
    for (const auto& [field, value] : fields_)
        for (std::size_t at = 0; (at = line.find(field, at)) != std::string::npos; at += value.size())
            line.replace(at, field.size(), value);
    return line;
}

std::string ProgramText::next_number() {
    const ProgramDialect& dialect = profile_.dialect;
    if (is_klartext()) return std::to_string(number_++) + " ";
    if (dialect.line_number_step == 0) return {};
    if (number_ + dialect.line_number_step > dialect.highest_line_number) number_ = 0;
    number_ += dialect.line_number_step;
    return 'N' + std::to_string(number_) + " ";
}

void ProgramText::line(const std::string& text) {
    if (std::ssize(text) > profile_.dialect.longest_line)
        throw PromiseError(fmt::format(
            R"(the block "{}" is longer than the {} characters that {} reads; give the profile fewer decimals, or use --no-arcs)",
            text, profile_.dialect.longest_line, profile_.name));
    text_.append(text).push_back('\n');
}

void ProgramText::block(const std::string& words) {
    // The tape mark, the program's number and comments must begin their lines.
    const bool bare = !is_klartext() && words.find_first_of("%O(;") == 0;
    line(bare ? words : next_number() + words);
}

void ProgramText::blocks(const Lines& lines) {
    for (const std::string& words : lines) block(filled(words));
}

void ProgramText::comment(std::string_view label, std::string_view text) {
    const bool closed = !is_klartext() && profile_.dialect.comments == CommentStyle::parentheses;
    const std::string open = is_klartext() ? next_number() + "; " : closed ? "(" : "; ";
    const int room = std::min(profile_.dialect.longest_line, kLongestComment) - (closed ? 1 : 0);
    line((open + restricted(fmt::format("{} {}", label, text), " .,=_-")).substr(0, room) +
         (closed ? ")" : ""));
}

void ProgramText::state_modes() {
    blocks(profile_.dialect.start);
    if (!profile_.machine.work_offset.empty()) block(profile_.machine.work_offset);
}

}  // namespace polecut
