#pragma once

#include <array>
#include <string>

#include "core/grid.h"
#include "core/vec.h"

namespace polecut {

/// Red, green and blue from 0 to 1, as they are stored in a picture.
using Colour = Vec3;

/// A picture with a depth for each pixel. Places are (column, row, depth toward the eye), in pixels.
class Canvas {
public:
    /// The background fades from `centre` to `rim`.
    Canvas(std::size_t width, std::size_t height, const Colour& centre, const Colour& rim);

    void triangle(const std::array<Vec3, 3>& corners, const std::array<Colour, 3>& colours);
    /// Lines and rings are hidden by nearer triangles, and hide nothing.
    void line(const Vec3& from, const Vec3& to, const Colour& colour, double width, double opacity);
    void ring(const Vec3& centre, double radius, const Colour& colour, double width);

    /// The PNG file of the picture at half its size, which smooths the edges.
    [[nodiscard]] std::string halved_png() const;

private:
    struct Pixel {
        Colour colour;
        double depth;
    };

    /// Calls `paint(pixel, place)` for each pixel between the corners.
    template <class Paint>
    void for_each_between(Vec2 low, Vec2 high, const Paint& paint);

    Grid<Pixel> pixels_;
};

}  // namespace polecut
