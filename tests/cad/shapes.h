#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "cad/model_files.h"
#include "support/checks.h"

namespace polecut::test {

inline ModelFile read_bytes(const std::string& bytes, const std::string& name = "standard input") {
    Warnings warnings;
    return read_model({name, bytes}, warnings);
}

inline std::string read_refusal(const std::string& bytes, const std::string& name = "standard input") {
    return refusal([&] { return read_bytes(bytes, name); });
}

inline std::string written(const Model& model, const std::string& path, double tolerance = 0.01) {
    Warnings warnings;
    return model_file_bytes(model, path, tolerance, warnings);
}

inline std::string replaced(std::string text, std::string_view old, std::string_view with) {
    const std::size_t place = text.find(old);
    EXPECT_NE(place, std::string::npos) << old;
    return place == std::string::npos ? text : text.replace(place, old.size(), with);
}

inline std::string with_line_ends(std::string_view text, std::string_view ending) {
    std::string result;
    for (const char c : text) result += c == '\n' ? ending : std::string_view(&c, 1);
    return result;
}

inline double area_of(const std::vector<Triangle>& triangles) {
    double area = 0;
    for (const auto& [a, b, c] : triangles) area += norm(cross(b - a, c - a)) / 2;
    return area;
}

/// A quintic by cubic sheet of about 700 by 400 mm, with uneven knots and numbers that need every digit.
inline PoleSurface rolling_sheet() {
    Random random(4);
    PoleSurface sheet{{5, {0, 0, 0, 0, 0, 0, 1.0 / 3, 1.0 / 3, 2, 2, 2, 2, 2, 2}},
                      {3, {1, 1, 1, 1, 1.7, 3, 3, 3, 3}},
                      Grid<Vec3>(8, 5)};
    for (int i = 0; i < 8; ++i)
        for (int j = 0; j < 5; ++j) sheet.poles(i, j) = Vec3{100.0 * i, 100.0 * j, 0} + random.point(20);
    return sheet;
}

/// A circle in the xy plane, in three rational spans.
inline PoleCurve circle(Vec2 centre, double radius) {
    PoleCurve curve{{2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 3}}};
    for (int i = 0; i <= 6; ++i) {
        const double angle = (i % 6) * std::acos(0.5);
        const double reach = i % 2 == 0 ? radius : 2 * radius;
        curve.poles.push_back({centre.x + reach * std::cos(angle), centre.y + reach * std::sin(angle), 0});
        curve.weights.push_back(radius / reach);
    }
    return curve;
}

/// A flat square of 40 mm, trimmed to a ring of radii 16 and 8.
inline PoleSurface washer() {
    PoleSurface sheet{Knots::simple(1), Knots::simple(1), Grid<Vec3>(2, 2)};
    for (int i = 0; i < 2; ++i)
        for (int j = 0; j < 2; ++j) sheet.poles(i, j) = {40.0 * i, 40.0 * j, 5};
    sheet.trims = {{circle({0.5, 0.5}, 0.4)}, {circle({0.5, 0.5}, 0.2)}};
    return sheet;
}

}  // namespace polecut::test
