#include "report/canvas.h"

#include <png.h>

#include <stdexcept>

#include "poles/model.h"

namespace polecut {

Canvas::Canvas(std::size_t width, std::size_t height, const Colour& centre, const Colour& rim)
    : pixels_(height, width) {
    const Vec2 half{0.5 * static_cast<double>(width), 0.5 * static_cast<double>(height)};
    for_each_between({}, 2 * half, [&](Pixel& pixel, Vec2 place) {
        pixel = {lerp(centre, rim, distance(place, half) / norm(half)), -kInfinity};
    });
}

template <class Paint>
void Canvas::for_each_between(Vec2 low, Vec2 high, const Paint& paint) {
    const auto index = [](double at, std::size_t count) {
        return static_cast<std::size_t>(std::clamp(std::ceil(at), 0.0, static_cast<double>(count)));
    };
    for (std::size_t row = index(low.y, pixels_.rows()); row < index(high.y, pixels_.rows()); ++row)
        for (std::size_t column = index(low.x, pixels_.columns()); column < index(high.x, pixels_.columns());
             ++column)
            paint(pixels_(row, column), Vec2{static_cast<double>(column), static_cast<double>(row)});
}

void Canvas::triangle(const std::array<Vec3, 3>& corners, const std::array<Colour, 3>& colours) {
    constexpr double kOverlap = 1e-6;  // so that rounding leaves no pixel out between neighbours
    const Vec3 first = corners[1] - corners[0];
    const Vec3 second = corners[2] - corners[0];
    const double area = cross(first.xy(), second.xy());
    if (area == 0) return;
    const Box box = box_of(corners);
    for_each_between(box.low.xy(), box.high.xy(), [&](Pixel& pixel, Vec2 place) {
        const double a = cross(place - corners[0].xy(), second.xy()) / area;
        const double b = cross(first.xy(), place - corners[0].xy()) / area;
        const double depth = corners[0].z + a * first.z + b * second.z;
        if (std::min({a, b, 1 - a - b}) >= -kOverlap && depth > pixel.depth)
            pixel = {(1 - a - b) * colours[0] + a * colours[1] + b * colours[2], depth};
    });
}

void Canvas::line(const Vec3& from, const Vec3& to, const Colour& colour, double width, double opacity) {
    constexpr double kLead = 5;    // by which a line on a surface is brought in front of it
    constexpr double kPiece = 16;  // a long line is drawn in pieces, whose boxes are small
    constexpr double kMostPieces = 1e4;
    const int pieces = static_cast<int>(std::min(1 + distance(from.xy(), to.xy()) / kPiece, kMostPieces));
    const Vec2 margin{width, width};
    for (int i = 0; i < pieces; ++i) {
        const Vec3 a = lerp(from, to, 1.0 * i / pieces);
        const Vec3 b = lerp(from, to, (i + 1.0) / pieces);
        Box box{a, a};
        box.add(b);
        for_each_between(box.low.xy() - margin, box.high.xy() + margin, [&](Pixel& pixel, Vec2 place) {
            // The ends are cut square, so that the pieces do not overlap. A line of no length is a dot.
            const double share = nearest_share(a.xy(), b.xy(), place);
            if (a != b && (share == 0 || share == 1)) return;
            const Vec3 nearest = lerp(a, b, share);
            const double cover = std::clamp(0.5 * (width + 1) - distance(place, nearest.xy()), 0.0, 1.0);
            if (nearest.z + kLead >= pixel.depth) pixel.colour = lerp(pixel.colour, colour, cover * opacity);
        });
    }
}

void Canvas::ring(const Vec3& centre, double radius, const Colour& colour, double width) {
    const Vec2 reach{radius + width, radius + width};
    for_each_between(centre.xy() - reach, centre.xy() + reach, [&](Pixel& pixel, Vec2 place) {
        if (std::abs(distance(place, centre.xy()) - radius) <= width / 2 && centre.z >= pixel.depth)
            pixel.colour = colour;
    });
}

std::string Canvas::halved_png() const {
    std::vector<png_byte> bytes;
    for (std::size_t i = 0; i + 1 < pixels_.rows(); i += 2)
        for (std::size_t j = 0; j + 1 < pixels_.columns(); j += 2) {
            const Colour sum = pixels_(i, j).colour + pixels_(i, j + 1).colour + pixels_(i + 1, j).colour +
                               pixels_(i + 1, j + 1).colour;
            for (int channel = 0; channel < 3; ++channel)
                bytes.push_back(
                    static_cast<png_byte>(std::lround(255 * std::clamp(sum[channel] / 4, 0.0, 1.0))));
        }
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = static_cast<png_uint_32>(pixels_.columns() / 2),
                    .height = static_cast<png_uint_32>(pixels_.rows() / 2),
                    .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = 2 * bytes.size();  // far more than a picture that does not compress at all needs
    std::string file(size, '\0');
    if (png_image_write_to_memory(&image, file.data(), &size, 0, bytes.data(), 0, nullptr) == 0)
        throw std::runtime_error(image.message);
    file.resize(size);
    return file;
}

}  // namespace polecut
