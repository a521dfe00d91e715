#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/angles.h"
#include "core/limits.h"
#include "core/spelling.h"
#include "points/columns.h"
#include "points/formats.h"
#include "points/layout.h"

namespace polecut {
namespace {

/// The cosine and sine of an angle in degrees, exact at the quarter turns.
Vec2 direction_of(double degrees) {
    const double turned = std::fmod(degrees, 360);
    const Vec2 direction{std::cos(radians(turned)), std::sin(radians(turned))};
    return std::fmod(turned, 90) == 0 ? Vec2{std::round(direction.x), std::round(direction.y)} : direction;
}

bool names_a_section(std::string_view line) {
    static constexpr auto kWords = std::to_array<std::string_view>(
        {"section", "row", "profile", "station", "curve", "contour", "slice", "scan", "rib", "begin", "end"});
    return std::ranges::any_of(kWords, [&](auto word) { return begins_with(trim(line, " \t\"[("), word); });
}

/// A spreadsheet's last rows may sum up the others.
bool names_a_total(std::string_view label) {
    static constexpr auto kWords =
        std::to_array<std::string_view>({"total", "totals", "sum", "mean", "average", "min", "max"});
    return std::ranges::find(kWords, lower_case(trim(label, ":"))) != kWords.end();
}

class TableReader {
public:
    TableReader(const Text& text, const ReadOptions& options)
        : text_(text),
          layout_(find_layout(text)),
          columns_(choose_columns(text, layout_, options.columns)),
          chosen_by_user_(!options.columns.empty()) {
        for (std::size_t k = 0; k < kCoordinateRoles; ++k)
            if (columns_.of[k]) units_[k] = layout_.headings[*columns_.of[k]].unit;
    }

    Scan read() && {
        for (std::size_t i = 0; i < text_.size(); ++i) read_line(i);
        scan_.order = columns_.count() == 2 ? Ordering::plane : Ordering::unknown;
        scan_.polar = columns_.polar() && !columns_[Role::x];
        scan_.unit = axis_units();
        scan_.notes = {layout_.dialect.description(), columns_.description()};
        if (!footer_.empty())
            scan_.warnings.push_back(fmt::format("{}: a total or closing text is left out ({})", text_.name(),
                                                 list_lines(footer_)));
        return std::move(scan_);
    }

private:
    void read_line(std::size_t index) {
        layout_.split(text_[index], fields_);
        const auto filled = std::ranges::find_if(fields_, [](auto field) { return !field.empty(); });
        if (filled == fields_.end()) return scan_.mark();
        const std::size_t numbers = layout_.numbers_in(fields_);
        const bool wordy = !read_number(*filled, layout_.dialect) && !is_no_value(*filled);
        if (index < layout_.first && is_title(index, *filled, numbers)) return;
        if (wordy && (names_a_total(*filled) || (index > layout_.last && !resembles_point(numbers))))
            return footer_.push_back(index + 1);
        if (index >= layout_.first && is_mark(index, wordy, numbers)) return scan_.mark();
        read_point(index);
    }

    /// Whether a line outside the table is enough like those in it to be a damaged one of them.
    [[nodiscard]] bool resembles_point(std::size_t numbers) const {
        return numbers > 0 && (fields_.size() == layout_.numeric.back() + 1 ||
                               numbers + 1 >= std::max<std::size_t>(layout_.numeric.size(), 3));
    }

    [[nodiscard]] bool is_title(std::size_t index, std::string_view first_field, std::size_t numbers) const {
        if (numbers == 0 || are_column_numbers(fields_)) return true;
        if (layout_.header) return index < *layout_.header || fields_.size() == 1;
        // "NACA 2412" is a name, though it has the shape of a damaged x and y.
        const bool named = layout_.numeric[0] == 0 && std::ranges::all_of(first_field, is_letter) &&
                           !is_no_value(first_field);
        if (named && (numbers == 1 || fields_.size() != layout_.numeric.back() + 1)) return true;
        return !resembles_point(numbers) || gives_grid_size(index);
    }

    /// Some programs begin with the counts of rows and columns.
    [[nodiscard]] bool gives_grid_size(std::size_t index) const {
        const std::vector<double> counts = read_numbers(text_[index], layout_.dialect);
        return counts.size() == 2 && text_.next_filled(index + 1) == layout_.first &&
               counts[0] * counts[1] == static_cast<double>(records_from(layout_.first, true));
    }

    /// Between points may stand a section's name, the header again, or the count of the points that follow.
    [[nodiscard]] bool is_mark(std::size_t index, bool wordy, std::size_t numbers) const {
        if (numbers >= 2) return false;
        const auto is_empty = [&](std::size_t j) { return j < fields_.size() && fields_[j].empty(); };
        if (std::ranges::all_of(layout_.numeric, is_empty)) return true;
        if (!wordy)
            return fields_.size() == 1 &&
                   read_number(fields_[0]) == static_cast<double>(records_from(index + 1, false));
        const std::size_t column = layout_.numeric.front();
        if (numbers > 0) return column == 0 && names_a_section(text_[index]);
        return names_a_section(text_[index]) || trim(text_[index - 1]).empty() ||
               (column < fields_.size() && fields_[column] == layout_.headings[column].name);
    }

    [[nodiscard]] std::size_t records_from(std::size_t index, bool past_marks) const {
        std::size_t count = 0;
        Fields fields;
        for (; index <= layout_.last; ++index) {
            layout_.split(text_[index], fields);
            if (layout_.numbers_in(fields) >= 2)
                ++count;
            else if (!past_marks)
                break;
        }
        return count;
    }

    /// A line with more or fewer numbers than the others has lost or gained something, and which is which
    /// cannot be told.
    [[nodiscard]] bool has_usual_width() const {
        const std::size_t width = layout_.numeric.back() + 1;
        if (fields_.size() <= width) return fields_.size() == width;
        return !read_number(fields_[width], layout_.dialect);
    }

    void read_point(std::size_t index) {
        const auto reject = [&](std::vector<DamagedLine>& list, const std::string& cause) {
            list.push_back({text_.name(), index + 1, cause});
        };
        std::array<double, kCoordinateRoles> values{};
        bool complete = chosen_by_user_ || has_usual_width();
        for (std::size_t k = 0; k < kCoordinateRoles; ++k) {
            if (!columns_.of[k]) continue;
            if (*columns_.of[k] >= fields_.size()) {
                complete = false;
                continue;
            }
            const std::string_view field = fields_[*columns_.of[k]];
            const auto quantity = read_quantity(field, layout_.dialect);
            if (!quantity && is_no_value(field))
                return reject(scan_.unmeasured, fmt::format("column {} has no value", *columns_.of[k] + 1));
            if (!quantity) return reject(scan_.damaged, quote(field) + " is not a number");
            if (units_[k] == 0) units_[k] = quantity->unit;
            values[k] = quantity->unit > 0 ? quantity->value * (quantity->unit / units_[k]) : quantity->value;
        }
        if (!complete)
            return reject(scan_.damaged,
                          fmt::format("{} where the other lines have {}", count_of(fields_.size(), "field"),
                                      layout_.numeric.back() + 1));
        scan_.add(point_of(values), index + 1);
    }

    /// An angle turns about z from the x axis, or, in a rotary scan along x, about x from the z axis.
    [[nodiscard]] Vec3 point_of(const std::array<double, kCoordinateRoles>& values) const {
        const auto [x, y, z, angle, radius] = values;
        if (!columns_.polar()) return {x, y, z};
        const bool radians = layout_.headings[*columns_[Role::angle]].radians;
        const Vec2 arm = radius * direction_of(radians ? degrees(angle) : angle);
        return columns_[Role::x] ? Vec3{x, arm.y, arm.x} : Vec3{arm.x, arm.y, z};
    }

    /// A column without a unit has that of the others.
    [[nodiscard]] Vec3 axis_units() const {
        const auto [x, y, z, angle, radius] = units_;
        const double stated = x > 0 ? x : y > 0 ? y : radius > 0 ? radius : z;
        const auto filled = [&](double unit) { return unit > 0 ? unit : stated; };
        if (!columns_.polar()) return {filled(x), filled(y), filled(z)};
        if (columns_[Role::x]) return {filled(x), filled(radius), filled(radius)};
        return {filled(radius), filled(radius), filled(z)};
    }

    const Text& text_;
    Layout layout_;
    Columns columns_;
    bool chosen_by_user_;
    std::array<double, kCoordinateRoles> units_{};
    Fields fields_;
    std::vector<std::size_t> footer_;
    Scan scan_;
};

}  // namespace

Scan read_table(const Text& text, const ReadOptions& options) {
    std::size_t records = 0;
    for (std::size_t i = 0; i < text.size(); ++i) records += std::ranges::any_of(text[i], is_digit) ? 1 : 0;
    limits::kPoints.require(records, text.name());
    return TableReader(text, options).read();
}

}  // namespace polecut
