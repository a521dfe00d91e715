#include "job/boundary.h"

#include <algorithm>
#include <filesystem>

#include "core/lengths.h"
#include "core/spelling.h"
#include "job/input.h"

namespace polecut {
namespace {

Domain rectangle(const std::string& text) {
    const std::vector<std::string_view> fields = split(text, ',');
    if (fields.size() != 4)
        throw InputError("--boundary", "\"" + text + "\" is no file; a rectangle is written X0,Y0,X1,Y1");
    Box box;
    for (const std::size_t i : {0, 2})
        box.add(Vec3{parse_length(fields[i], "--boundary"), parse_length(fields[i + 1], "--boundary"), 0});
    return Domain::of({box.low.xy(), box.high.xy()});
}

Domain closed_curves(const std::string& path, double tolerance, Warnings& warnings) {
    const Model model = load_input({{path}}, warnings).model;
    if (model.curves.empty())
        throw InputError(path, "holds no curve; a boundary is a closed curve, or a rectangle X0,Y0,X1,Y1");
    Domain domain;
    for (const PoleCurve& curve : model.curves) {
        Polygon& loop = domain.loops.emplace_back();
        for (const double t : curve.chord_parameters(tolerance)) loop.push_back(curve.point(t).xy());
        if (distance(loop.front(), loop.back()) > tolerance)
            throw InputError(path, "a boundary must be closed; end the curve with its first point");
        loop.pop_back();
    }
    return domain;
}

}  // namespace

Domain load_boundary(const std::string& text, double tolerance, Warnings& warnings) {
    std::error_code ignored;
    Domain domain =
        std::filesystem::exists(text, ignored) ? closed_curves(text, tolerance, warnings) : rectangle(text);
    const Vec2 size = domain.bounds().size();
    if (std::min(size.x, size.y) <= tolerance)
        throw InputError("--boundary", "encloses nothing, seen from above");
    return domain;
}

}  // namespace polecut
