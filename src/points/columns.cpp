#include "points/columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/errors.h"
#include "core/lengths.h"
#include "core/spelling.h"

namespace polecut {
namespace {

const std::vector<std::string>& role_names() {
    static const std::vector<std::string> names = {"x", "y", "z", "angle", "radius"};
    return names;
}

/// The numeric columns whose headings have this role: the plain ones, if there are any.
std::vector<std::size_t> columns_named(const Layout& layout, Role role) {
    std::vector<std::size_t> found;
    for (const std::size_t j : layout.numeric)
        if (layout.headings[j].role == role) found.push_back(j);
    const auto doubtful = [&](std::size_t j) { return !layout.headings[j].plain; };
    if (!std::ranges::all_of(found, doubtful)) std::erase_if(found, doubtful);
    return found;
}

std::size_t find_column(const Text& text, const Layout& layout, std::string_view name, std::size_t place) {
    if (const auto number = parse_number(name)) {
        for (const std::size_t j : layout.numeric)
            if (*number == static_cast<double>(j + 1)) return j;
        text.fail(layout.first,
                  fmt::format("--columns asks for column {}, but the numbers are in columns {} to {}", name,
                              layout.numeric.front() + 1, layout.numeric.back() + 1));
    }
    std::vector<std::string> known;
    for (const std::size_t j : layout.numeric) {
        const std::string& heading = layout.headings[j].name;
        const std::string stem(trim(std::string_view(heading).substr(0, heading.find_first_of("(["))));
        if (lower_case(heading) == lower_case(name) || lower_case(stem) == lower_case(name)) return j;
        if (!stem.empty()) known.push_back(stem);
    }
    if (const auto role = Heading::of(name).role; role && role != Role::index) {
        const std::vector<std::size_t> named = columns_named(layout, *role);
        if (named.size() == 1) return named.front();
        // Nameless columns are x, y and z in turn; an angle or a radius is where the list has it.
        const std::size_t usual = *role <= Role::z ? static_cast<std::size_t>(*role) : place;
        if (named.empty() && usual < layout.numeric.size() && !layout.headings[layout.numeric[usual]].role)
            return layout.numeric[usual];
    }
    throw InputError(text.name(),
                     fmt::format("no column is named {}; {}", quote(name),
                                 known.empty() ? "give --columns their numbers" : suggest(name, known)));
}

/// The role of an entry of --columns that does not spell one out: polar names keep theirs.
Role implied_role(const Fields& entries, std::size_t place) {
    const auto role_at = [&](std::size_t k) {
        return Heading::of(entries[k].substr(0, entries[k].find('='))).role;
    };
    for (std::size_t k = 0; k < entries.size(); ++k)
        if (role_at(k) == Role::angle) return role_at(place).value_or(place < 2 ? Role::radius : Role::z);
    return static_cast<Role>(place);
}

Columns listed_columns(const Text& text, const Layout& layout, std::string_view wanted) {
    const Fields entries = split_fields(wanted, ',');
    const auto refuse = [&] {
        throw InputError("--columns", quote(wanted) +
                                          " does not make a point; list two or three different "
                                          "columns, as in 2,3,4 or x,z,y or angle=1,radius=2");
    };
    if (entries.size() < 2 || entries.size() > 3) refuse();
    Columns columns;
    for (std::size_t place = 0; place < entries.size(); ++place) {
        std::string_view name = entries[place];
        std::optional<Role> role = implied_role(entries, place);
        if (const std::size_t sign = name.find('='); sign != std::string_view::npos) {
            role = Heading::of(name.substr(0, sign)).role;
            name = trim(name.substr(sign + 1));
        }
        if (!role || role == Role::index || name.empty() || columns[*role]) refuse();
        const std::size_t column = find_column(text, layout, name, place);
        if (std::ranges::count(columns.of, column) > 0) refuse();
        columns[*role] = column;
    }
    if ((columns[Role::angle] || columns[Role::radius]) && (!columns.polar() || columns[Role::y])) refuse();
    return columns;
}

/// What the first records show of the numeric column with this rank.
struct Trend {
    std::size_t counted = 0;   ///< steps of exactly one
    std::size_t restarts = 0;  ///< falls to the first value
    std::size_t level = 0;
    std::size_t rising = 0;
    std::size_t steps = 0;

    Trend(const Layout& layout, std::size_t rank) : steps(layout.head.size() - 1) {
        for (std::size_t i = 1; i <= steps; ++i) {
            const double step = layout.head[i][rank] - layout.head[i - 1][rank];
            if (step == 1) ++counted;
            if (step < 0 && layout.head[i][rank] == layout.head[0][rank]) ++restarts;
            if (step == 0) ++level;
            if (step > 0) ++rising;
        }
    }
    [[nodiscard]] bool constant() const { return level == steps; }
    /// A hand-kept list may skip or repeat a number now and then.
    [[nodiscard]] bool counts() const { return counted >= 2 && 10 * (counted + restarts) >= 9 * steps; }
};

/// Whether the first numeric column numbers the points, rather than being an x that goes in steps of one.
bool starts_with_index(const Text& text, const Layout& layout) {
    const std::size_t width = layout.numeric.size();
    if (width < 3) return false;
    if (layout.headings[layout.numeric[0]].role == Role::index) return true;
    const Trend first(layout, 0);
    if (!first.counts()) return false;
    const Trend second(layout, 1);
    const Trend third(layout, 2);
    const bool throughout = first.restarts == 0 && layout.final_value >= layout.head.back()[0];
    const bool from_start = layout.head[0][0] == 0 || layout.head[0][0] == 1;
    if (width == 3) {
        if (!throughout || !from_start || second.constant() || third.constant()) return false;
    } else {
        if (throughout) return !second.constant() || (width == 4 && !Trend(layout, 3).constant());
        if (!from_start || width > 4 || Trend(layout, 3).constant()) return false;
        // It counts along each row. Were it x, the next column would be a y that holds still meanwhile.
        if (second.level < first.counted) return true;
        if (third.rising < first.counted && third.rising > first.restarts) return false;
    }
    text.fail(layout.first,
              fmt::format("the first column goes in steps of one, so it may number the points or be x; give "
                          "--columns {} or --columns 1,2,3",
                          width == 3 ? "2,3" : "2,3,4"));
}

/// In a matrix of heights a value differs from the one beside it about as much as from the one below.
bool looks_like_matrix(const Layout& layout) {
    constexpr std::size_t kWidestTable = 16;
    constexpr double kMostContrast = 5;
    const std::size_t width = layout.numeric.size();
    if (width > kWidestTable) return true;
    if (width < 4 || layout.head.size() < 3 || layout.head.size() > 10 * width) return false;
    std::vector<double> across(width - 1);
    std::vector<double> down(width);
    for (std::size_t i = 1; i < layout.head.size(); ++i)
        for (std::size_t j = 0; j < width; ++j) {
            down[j] += std::abs(layout.head[i][j] - layout.head[i - 1][j]);
            if (j > 0) across[j - 1] += std::abs(layout.head[i][j] - layout.head[i][j - 1]);
        }
    const auto [calmest, wildest] = std::ranges::minmax(down);
    const auto [nearest, furthest] = std::ranges::minmax(across);
    return wildest <= kMostContrast * calmest && furthest <= kMostContrast * std::max(nearest, calmest);
}

std::optional<std::size_t> only_column(const Text& text, const Layout& layout, Role role) {
    const std::vector<std::size_t> named = columns_named(layout, role);
    if (named.size() > 1)
        throw InputError(text.name(), fmt::format("columns {} and {} could both be {}; choose with --columns",
                                                  named[0] + 1, named[1] + 1,
                                                  role_names()[static_cast<std::size_t>(role)]));
    return named.empty() ? std::nullopt : std::optional(named.front());
}

Columns headed_columns(const Text& text, const Layout& layout) {
    Columns columns;
    for (const Role role : {Role::x, Role::y, Role::z}) columns[role] = only_column(text, layout, role);
    if (columns[Role::x] && columns[Role::y]) return columns;
    Columns polar = columns;
    for (const Role role : {Role::angle, Role::radius}) polar[role] = only_column(text, layout, role);
    if (polar.polar() && !polar[Role::y] && polar.count() <= 3) return polar;
    if (polar[Role::angle] && columns.count() < 2)
        throw InputError(text.name(),
                         "there is an angle but no radius; name the column that holds the distance "
                         "from the centre, as in --columns angle=1,radius=2");
    return columns;
}

}  // namespace

std::size_t Columns::count() const {
    return of.size() - std::ranges::count(of, std::optional<std::size_t>());
}

std::string Columns::description() const {
    std::string roles;
    std::string numbers;
    for (std::size_t k = 0; k < of.size(); ++k) {
        if (!of[k]) continue;
        roles += (roles.empty() ? "" : ", ") + role_names()[k];
        numbers += (numbers.empty() ? "" : ", ") + std::to_string(*of[k] + 1);
    }
    return roles + " from columns " + numbers;
}

Columns choose_columns(const Text& text, const Layout& layout, std::string_view wanted) {
    if (!wanted.empty()) return listed_columns(text, layout, wanted);
    Columns columns = headed_columns(text, layout);
    if (columns.count() == 3 || columns.polar()) return columns;

    const bool headed = columns.count() == 2;
    if (!headed && looks_like_matrix(layout))
        text.fail(layout.first,
                  fmt::format("with {} numbers to a line this looks like a matrix of heights; give "
                              "its --spacing DX,DY, or the --columns that hold x, y and z",
                              layout.numeric.size()));
    // The axes that no heading names take the other columns in turn.
    std::vector<std::size_t> spare = layout.numeric;
    const bool first_is_named = std::ranges::count(columns.of, spare.front()) > 0;
    if (!first_is_named && (headed ? Trend(layout, 0).counts() : starts_with_index(text, layout)))
        spare.erase(spare.begin());
    std::erase_if(spare, [&](std::size_t j) {
        return std::ranges::count(columns.of, j) > 0 || (headed && layout.headings[j].role == Role::index);
    });
    auto next = spare.begin();
    for (const Role role : {Role::x, Role::y, Role::z})
        if (!columns[role] && next != spare.end()) columns[role] = *next++;
    return columns;
}

}  // namespace polecut
