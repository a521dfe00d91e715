#include <algorithm>

#include "report/canvas.h"
#include "report/scene.h"

namespace polecut {
namespace {

// The canvas has twice the picture's size. Widths are in its pixels.
constexpr std::size_t kWidth = 3200;
constexpr std::size_t kHeight = 2000;
constexpr double kFilled = 0.86;  ///< the share of the picture that the scene takes
/// The tool is shown at this share of the last operation.
constexpr double kToolShare = 0.62;

constexpr Colour colour_of(std::uint32_t rgb) {
    return Colour{1.0 * (rgb >> 16), 1.0 * (rgb >> 8 & 0xff), 1.0 * (rgb & 0xff)} / 255;
}

constexpr Colour kBackCentre = colour_of(0x263142);
constexpr Colour kBackRim = colour_of(0x0d1118);
constexpr Colour kPart = colour_of(0xd3d9e0);
constexpr Colour kTool = colour_of(0xe2b55a);
constexpr Colour kGuide = colour_of(0x9db4d0);
constexpr Colour kRapid = colour_of(0xffd166);
constexpr Colour kFault = colour_of(0xff3b4e);

/// A parallel projection from the operator's right, above the table.
class Camera {
public:
    explicit Camera(const std::vector<Vec3>& shown) {
        Box box;
        for (const Vec3& point : shown) box.add(turned(point));
        centre_ = box.centre();
        scale_ = kFilled / std::max({box.size().x / kWidth, box.size().y / kHeight, kLeastPixel});
    }

    /// As (right, up, toward the eye).
    [[nodiscard]] Vec3 turned(const Vec3& vector) const {
        return {dot(vector, right_), dot(vector, up_), dot(vector, eye_)};
    }
    Vec3 operator()(const Vec3& point) const {
        const Vec3 offset = scale_ * (turned(point) - centre_);
        return {0.5 * kWidth + offset.x, 0.5 * kHeight - offset.y, offset.z};
    }

private:
    static constexpr double kLeastPixel = 1e-6;  // mm

    Vec3 eye_ = unit({0.55, -1, 0.72});
    Vec3 right_ = unit(cross(kUp, eye_));
    Vec3 up_ = cross(eye_, right_);
    Vec3 centre_;
    double scale_ = 1;
};

/// Satin metal under a key light at the upper left and a cool fill at the right. The normal is the camera's.
Colour shaded(const Colour& paint, const Vec3& normal) {
    const Vec3 key = unit({-0.55, 0.65, 0.5});
    const Vec3 fill = unit({0.8, -0.1, 0.45});
    const double gloss = std::pow(std::max(0.0, dot(normal, unit(key + kUp))), 40);
    return (0.2 + 0.72 * std::max(0.0, dot(normal, key))) * paint + 0.24 * gloss * Colour{1, 1, 1} +
           std::max(0.0, dot(normal, fill)) * Colour{0.10, 0.13, 0.19};
}

/// The corner of the path at which to show the tool; none if there is no tool or no cut.
const PathCorner* tool_corner(const Scene& scene, const Verification* verification) {
    if (verification == nullptr || verification->setup.tools.empty()) return nullptr;
    std::vector<const PathCorner*> cuts;
    for (const PathCorner& corner : scene.path) {
        if (corner.approach != Approach::feed) continue;
        const gcode::Program& program = verification->program;
        if (!cuts.empty() && program.section_of(cuts.back()->move) != program.section_of(corner.move))
            cuts.clear();
        cuts.push_back(&corner);
    }
    return cuts.empty() ? nullptr
                        : cuts[static_cast<std::size_t>(kToolShare * static_cast<double>(cuts.size()))];
}

class Painter {
public:
    Painter(const Scene& scene, const DisplayMesh& tool) : scene_(scene), camera_(framed(scene, tool)) {}

    void mesh(const DisplayMesh& mesh, const Colour& paint) {
        for (std::size_t first = 0; first < mesh.corners.size(); first += 3) {
            const auto point = [&](std::size_t i) { return mesh.points[mesh.corners[first + i]]; };
            const Vec3 area = camera_.turned(cross(point(1) - point(0), point(2) - point(0)));
            const auto colour = [&](std::size_t i) {
                const Vec3 normal = camera_.turned(mesh.normals[mesh.corners[first + i]]);
                return shaded(paint, dot(normal, area) * area.z < 0 ? -normal : normal);
            };
            canvas_.triangle({camera_(point(0)), camera_(point(1)), camera_(point(2))},
                             {colour(0), colour(1), colour(2)});
        }
    }

    void line(const Vec3& from, const Vec3& to, const Colour& colour, double width, double opacity) {
        canvas_.line(camera_(from), camera_(to), colour, width, opacity);
    }

    void lines(const std::vector<Vec3>& ends, const Colour& colour, double width, double opacity) {
        for (std::size_t i = 0; i < ends.size(); i += 2) line(ends[i], ends[i + 1], colour, width, opacity);
    }

    /// A grid of a round pitch under the part, which fades away from it.
    void table() {
        const Box& box = scene_.box;
        const double reach = norm(box.size());
        const double pitch = std::pow(10, std::round(std::log10(reach / 15)));
        const int count = static_cast<int>(std::ceil(reach / pitch));
        const Vec3 middle{std::round(box.centre().x / pitch) * pitch,
                          std::round(box.centre().y / pitch) * pitch, box.low.z - reach / 100};
        for (int i = -count; i <= count; ++i)
            for (int j = -count; j <= count; ++j) {
                const Vec3 node = middle + pitch * Vec3{1.0 * i, 1.0 * j, 0};
                const double opacity = 0.22 * std::max(0.0, 1 - distance(node, middle) / reach);
                for (const Vec3& side : {Vec3{pitch, 0, 0}, Vec3{0, pitch, 0}})
                    line(node, node + side, kGuide, 2, opacity);
            }
    }

    /// What is still to be cut after `now` is fainter.
    void path(const Verification& verification, const PathCorner* now) {
        const std::vector<std::uint32_t> colours = section_colours(verification.program);
        for (std::size_t i = 1; i < scene_.path.size(); ++i) {
            const PathCorner& corner = scene_.path[i];
            const Colour colour = colour_of(colours[verification.program.section_of(corner.move)]);
            const double opacity = now != nullptr && &corner > now ? 0.3 : 0.85;
            if (corner.approach == Approach::feed) line(scene_.path[i - 1].at, corner.at, colour, 2, opacity);
            if (corner.approach == Approach::rapid) line(scene_.path[i - 1].at, corner.at, kRapid, 2, 0.45);
        }
        for (const verify::Fault& fault : verification.findings.faults)
            canvas_.ring(camera_(fault.worst.at) + kInFront * kUp, 30, kFault, 8);
    }

    [[nodiscard]] std::string png() const { return canvas_.halved_png(); }

private:
    static constexpr double kInFront = 1e9;

    static std::vector<Vec3> framed(const Scene& scene, const DisplayMesh& tool) {
        std::vector<Vec3> shown{scene.box.centre()};
        for (const auto* points : {&scene.surface.points, &scene.curves, &scene.points, &tool.points})
            shown.insert(shown.end(), points->begin(), points->end());
        for (const PathCorner& corner : scene.path)
            if (corner.approach == Approach::feed) shown.push_back(corner.at);
        return shown;
    }

    const Scene& scene_;
    Camera camera_;
    Canvas canvas_{kWidth, kHeight, kBackCentre, kBackRim};
};

}  // namespace

std::string preview_png(const PreviewSubject& subject) {
    const Scene scene(subject);
    const Verification* verification = subject.verification;
    const PathCorner* now = tool_corner(scene, verification);
    DisplayMesh tool;
    if (now != nullptr) {
        tool = display_mesh(*verification->findings.work[verification->program.section_of(now->move)].tool);
        for (Vec3& point : tool.points) point += now->at;
    }

    Painter painter(scene, tool);
    painter.mesh(scene.surface, kPart);
    painter.mesh(tool, kTool);
    painter.table();
    painter.lines(scene.curves, kPart, 5, 1);
    if (verification != nullptr) {
        painter.path(*verification, now);
    } else {
        painter.lines(scene.pole_net, colour_of(kOperationColours[0]), 2, 0.6);
        for (const Vec3& point : scene.points)
            painter.line(point, point, colour_of(kOperationColours[1]), 9, 1);
    }
    return painter.png();
}

}  // namespace polecut
