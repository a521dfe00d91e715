#include "job/placement.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

/// No part needs a factor beyond this or its inverse, and the arithmetic stays sound within them.
constexpr double kGreatestFactor = 1e6;

bool is_sound_factor(double factor) {
    return std::abs(factor) >= 1 / kGreatestFactor && std::abs(factor) <= kGreatestFactor;
}

double parse_factor(std::string_view text) {
    const std::size_t sign = text.find_first_of(":/");
    const double above = parse_number(text.substr(0, sign)).value_or(0);
    const double below = sign == std::string_view::npos ? 1 : parse_number(text.substr(sign + 1)).value_or(0);
    if (!is_sound_factor(above / below))
        throw InputError("--scale", fmt::format("\"{}\" is not a usable factor; write 2, 0.5 or 1:20", text));
    return above / below;
}

}  // namespace

Origin::Origin(std::string_view text) {
    static const std::map<std::string, std::string> shorthands = {{"top", "0,0,max"},
                                                                  {"corner", "min,min,max"},
                                                                  {"center", "center,center,max"},
                                                                  {"centre", "center,center,max"}};
    static const std::map<std::string_view, Anchor> anchors = {
        {"min", Anchor::min}, {"center", Anchor::center}, {"centre", Anchor::center}, {"max", Anchor::max}};
    std::string words = lower_case(text);
    std::erase(words, ' ');
    if (shorthands.contains(words)) words = shorthands.at(words);
    const std::vector<std::string_view> parts = split(words, ',');
    if (parts.size() != anchors_.size())
        throw InputError("--origin",
                         fmt::format("\"{}\" is not a place; write top, corner or center, or X,Y,Z where "
                                     "each is a length, min, center or max",
                                     text));
    for (std::size_t axis = 0; axis < parts.size(); ++axis) {
        if (anchors.contains(parts[axis]))
            anchors_[axis] = anchors.at(parts[axis]);
        else
            lengths_[axis] = parse_length(parts[axis], "--origin");
    }
}

bool Origin::needs_box() const { return anchors_ != decltype(anchors_){}; }

Vec3 Origin::point(const Box& part) const {
    const auto along = [&](int axis) {
        const std::array choices{lengths_[axis], part.low[axis], part.centre()[axis], part.high[axis]};
        return choices[static_cast<std::size_t>(anchors_[axis])];
    };
    return {along(0), along(1), along(2)};
}

std::string Origin::description() const {
    static constexpr std::array<std::array<std::string_view, 3>, 3> kSides = {
        {{"left", "centre", "right"}, {"front", "centre", "back"}, {"bottom", "centre", "top"}}};
    if (!needs_box() && lengths_ == decltype(lengths_){}) return {};
    std::string text;
    for (std::size_t axis = 0; axis < anchors_.size(); ++axis) {
        const auto anchor = static_cast<std::size_t>(anchors_[axis]);
        text += fmt::format("{}{}0 at {}", axis > 0 ? ", " : "", "XYZ"[axis],
                            anchor == 0 ? "input " + format_decimal(lengths_[axis], 4)
                                        : "part " + std::string(kSides[axis][anchor - 1]));
    }
    return text;
}

double parse_unit(std::string_view text) {
    if (const auto named = unit_length(text)) return *named;
    if (text.find_first_of("0123456789") == std::string_view::npos)
        throw InputError("--units",
                         fmt::format("\"{}\" is not a unit; {}", text, suggest(text, unit_symbols())));
    const double length = parse_length(text, "--units");
    if (length < 0 || !is_sound_factor(length))
        throw InputError("--units", "must be from 0.000001 mm to 1000 m");
    return length;
}

Vec3 parse_scale(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 1 && parts.size() != 3)
        throw InputError("--scale", "give one factor, or three as X,Y,Z; decimals take a point");
    return {parse_factor(parts.front()), parse_factor(parts[parts.size() / 2]), parse_factor(parts.back())};
}

}  // namespace polecut
