#pragma once

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "points/read.h"
#include "support/checks.h"

namespace polecut::test {

using Points = std::vector<Vec3>;
using Rows = std::vector<Points>;

/// What reading a file named "f" gives.
struct Reading : Digitised {
    std::string said;  ///< the warnings, a line each

    explicit Reading(const std::string& bytes, const ReadOptions& options = {}) {
        Warnings warnings;
        static_cast<Digitised&>(*this) = read_points({{"f", bytes}}, options, warnings);
        for (const std::string& warning : warnings) said += warning + "\n";
    }

    [[nodiscard]] Rows points() const {
        Rows all;
        for (const PointCurve& row : rows) all.push_back(row.points);
        return all;
    }
};

inline std::string refusal_of(const std::string& bytes, const ReadOptions& options = {}) {
    return refusal([&] { return Reading(bytes, options); });
}

/// `point(column, row)` at every node.
inline Rows sample(int columns, int rows, const std::function<Vec3(double, double)>& point) {
    Rows all(rows);
    for (int i = 0; i < rows; ++i)
        for (int j = 0; j < columns; ++j) all[i].push_back(point(j, i));
    return all;
}

/// A small grid whose numbers are all exact in binary.
inline Rows plate() {
    return sample(6, 5, [](double j, double i) {
        return Vec3{2.5 * j - 5, 4 * i, 0.125 * j * i - 0.25 * j * j};
    });
}

/// A line for each point, from a pattern in which {0}, {1} and {2} are x, y and z, and {3} counts from 1.
inline std::string written(const Rows& rows, const std::string& pattern = "{0} {1} {2}\n",
                           const std::string& after_row = "") {
    std::string text;
    int count = 0;
    for (const Points& row : rows) {
        for (const Vec3& point : row)
            text += fmt::format(fmt::runtime(pattern), point.x, point.y, point.z, ++count);
        text += after_row;
    }
    return text;
}

inline std::string marked(const Rows& rows) { return written(rows, "{0} {1} {2}\n", "\n"); }

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

/// The text with one line, counted from 1, changed.
inline std::string with_line(std::string text, int number, const std::string& line) {
    std::size_t start = 0;
    while (--number > 0) start = text.find('\n', start) + 1;
    return text.replace(start, text.find('\n', start) - start, line);
}

}  // namespace polecut::test
