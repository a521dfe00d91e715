#include "report/scene.h"

#include <fmt/core.h>

#include <algorithm>

namespace polecut {
namespace {

constexpr std::size_t kMostCorners = 120'000;
constexpr std::size_t kMostPoints = 100'000;
constexpr std::size_t kMostPoles = 20'000;
/// Of curves, as a share of the scene's size: well below a pixel.
constexpr double kChordError = 5e-5;

std::vector<PathCorner> whole_path(const gcode::Program& program, double tolerance) {
    std::vector<PathCorner> path;
    std::vector<Vec3> corners;
    for (std::uint32_t index = 0; index < program.moves.size(); ++index) {
        const gcode::Move& move = program.moves[index];
        if (!gcode::is_known(move.to)) continue;
        const bool known = gcode::is_known(move.from);
        if (known && (path.empty() || path.back().at != move.from))
            path.push_back({move.from, index, Approach::unknown});
        program.trace(move, tolerance, corners);
        for (std::size_t i = 1; i < corners.size(); ++i)
            path.push_back({corners[i], index,
                            !known       ? Approach::unknown
                            : move.rapid ? Approach::rapid
                                         : Approach::feed});
    }
    return path;
}

/// Drops corners that lie within `tolerance` of the line between their neighbours, but never two neighbours
/// nor those of the faults. Where the pace changes, a corner goes only with a stretch as short as that.
void thin(std::vector<PathCorner>& path, double tolerance, const std::vector<verify::Fault>& faults) {
    std::vector<PathCorner> kept{path.front()};
    for (std::size_t i = 1; i < path.size(); ++i) {
        if (i + 1 < path.size() && (i + 2 == path.size() || path[i].move == path[i + 1].move ||
                                    std::ranges::none_of(faults, [&](const verify::Fault& fault) {
                                        return fault.worst.move == path[i].move;
                                    }))) {
            const Vec3& before = kept.back().at;
            const Vec3& after = path[i + 1].at;
            const double share =
                path[i].approach == path[i + 1].approach ? nearest_share(before, after, path[i].at) : 0;
            if (distance(path[i].at, lerp(before, after, share)) <= tolerance) ++i;
        }
        kept.push_back(path[i]);
    }
    path = std::move(kept);
}

void add_path(const Verification& verification, Scene& scene) {
    constexpr double kLeastSize = 1;  // mm
    double tolerance = kChordError * std::max(kLeastSize, norm(verification.findings.extents.size()));
    scene.path = whole_path(verification.program, tolerance);
    const std::size_t whole = scene.path.size();
    for (; scene.path.size() > kMostCorners; tolerance *= 1.5)
        thin(scene.path, tolerance, verification.findings.faults);
    if (scene.path.size() < whole)
        scene.notes.push_back(fmt::format(
            "The path is thinned from {} to {} points. The figures are those of the whole program.", whole,
            scene.path.size()));
    for (const PathCorner& corner : scene.path)
        if (corner.approach == Approach::feed) scene.box.add(corner.at);
    if (scene.box.empty()) scene.box = verification.findings.extents;
}

void add_lines(const std::vector<Vec3>& polygon, std::vector<Vec3>& ends) {
    for (std::size_t i = 1; i < polygon.size(); ++i) ends.insert(ends.end(), {polygon[i - 1], polygon[i]});
}

void add_pole_net(const Model& model, Scene& scene) {
    std::size_t count = 0;
    for (const PoleSurface& surface : model.surfaces) count += surface.poles.cells().size();
    const auto stride =
        static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count) / kMostPoles)));
    if (stride > 1) scene.notes.push_back(fmt::format("The pole net is thinned to one row in {}.", stride));
    for (const PoleSurface& surface : model.surfaces)
        for (const Grid<Vec3>& poles : {surface.poles, surface.poles.transposed()})
            for (std::size_t i = 0; i < poles.rows(); i += stride) {
                std::vector<Vec3> row;
                for (std::size_t j = 0; j < poles.columns(); j += stride) row.push_back(poles(i, j));
                add_lines(row, scene.pole_net);
            }
    for (const PoleCurve& curve : model.curves) add_lines(curve.poles, scene.pole_net);
}

}  // namespace

Scene::Scene(const PreviewSubject& subject) : surface(display_mesh(subject.model)) {
    if (surface.thinned) notes.emplace_back("The part's mesh is thinned for display.");
    const double chord_error = kChordError * norm(subject.model.pole_box().size());
    for (const PoleCurve& curve : subject.model.curves) {
        std::vector<Vec3> polygon;
        for (const double t : curve.chord_parameters(chord_error)) polygon.push_back(curve.point(t));
        add_lines(polygon, curves);
    }
    add_pole_net(subject.model, *this);
    const std::size_t stride = 1 + subject.points.size() / kMostPoints;
    if (stride > 1) notes.push_back(fmt::format("The points are thinned to one in {}.", stride));
    for (std::size_t i = 0; i < subject.points.size(); i += stride) points.push_back(subject.points[i]);
    for (const std::vector<Vec3>* list : {&surface.points, &curves, &points})
        for (const Vec3& point : *list) box.add(point);
    if (subject.verification != nullptr) add_path(*subject.verification, *this);
    if (box.size() == Vec3{}) box.add(box.low + Vec3{1, 1, 0});
}

std::vector<std::uint32_t> section_colours(const gcode::Program& program) {
    std::vector<std::uint32_t> colours;
    std::size_t operation = 0;
    for (const gcode::Section& section : program.sections) {
        colours.push_back(kOperationColours[operation % kOperationColours.size()]);
        if (section.cuts) ++operation;
    }
    return colours;
}

}  // namespace polecut
