#include "job/boundary.h"

#include <algorithm>
#include <filesystem>

#include "core/lengths.h"
#include "job/input.h"

namespace polecut {
namespace {

Domain rectangle(const std::string& text) {
    const std::optional<Box> box = parse_corners(text, 2, "--boundary");
    if (!box)
        throw InputError("--boundary", "\"" + text + "\" is no file; a rectangle is written X0,Y0,X1,Y1");
    return Domain::of({box->low.xy(), box->high.xy()});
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

bool is_boundary_file(const std::string& text) {
    std::error_code ignored;
    return std::filesystem::exists(text, ignored);
}

Domain load_boundary(const std::string& text, double tolerance, Warnings& warnings) {
    Domain domain = is_boundary_file(text) ? closed_curves(text, tolerance, warnings) : rectangle(text);
    const Vec2 size = domain.bounds().size();
    if (std::min(size.x, size.y) <= tolerance)
        throw InputError("--boundary", "encloses nothing, seen from above");
    return domain;
}

}  // namespace polecut
