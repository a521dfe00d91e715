#include "support/parts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>
#include <random>

namespace polecut::test {
namespace {

constexpr int kSheetSamples = 9000;
constexpr double kSamplesPerArea = 8;   // per mm²
constexpr double kSamplesPerEdge = 15;  // per mm

void add_facet(KnownPart& part, const Vec3& a, const Vec3& b, const Vec3& c) {
    part.facets.push_back({a, b, c});
    part.text += "facet normal 0 0 0\nouter loop\n";
    for (const Vec3& corner : {a, b, c})
        part.text += fmt::format("vertex {} {} {}\n", corner.x, corner.y, corner.z);
    part.text += "endloop\nendfacet\n";
    const Vec3 area = cross(b - a, c - a);
    std::mt19937_64 engine(part.points.size());
    std::uniform_real_distribution<double> share;
    for (int i = 0; area.z > -1e-9 && i < kSamplesPerArea * norm(area) / 2; ++i) {
        const double s = std::sqrt(share(engine));
        part.points.push_back(lerp(a, lerp(b, c, share(engine)), s));
        part.normals.push_back(unit(area));
    }
}

void add_edge(KnownPart& part, const Vec3& a, const Vec3& b) {
    const int count = 1 + static_cast<int>(kSamplesPerEdge * distance(a, b));
    for (int i = 0; i < count; ++i) part.points.push_back(lerp(a, b, 1.0 * i / count));
    part.normals.resize(part.points.size());
}

/// Where the tip is when the tool, grown by `leave`, touches a point with this normal.
Vec3 touching_tip(const DrawnTool& tool, const Vec3& point, const Vec3& normal, double leave) {
    const Vec3 level = unit({normal.x, normal.y, 0});
    const Vec3 contact = point + leave * normal;
    if (tool.angle > 0 && normal.z < std::sin(tool.angle * std::numbers::pi / 360))
        return contact + tool.diameter / 2 * level - tool.height(tool.diameter / 2) * kUp;
    return contact + tool.corner * (normal - kUp) +
           (tool.angle > 0 ? 0 : tool.diameter / 2 - tool.corner) * level;
}

/// A slim tool could pass between the samples of a solid's top, so the facets themselves are asked.
bool is_covered(const KnownPart& part, const Vec3& point) {
    return std::ranges::any_of(part.facets, [&](const std::array<Vec3, 3>& corners) {
        const auto& [a, b, c] = corners;
        const double area = cross(b - a, c - a).z;
        if (std::abs(area) < 1e-9) return false;
        const double to_b = cross(point - a, c - a).z / area;
        const double to_c = cross(b - a, point - a).z / area;
        return to_b >= 0 && to_c >= 0 && to_b + to_c <= 1 &&
               a.z + to_b * (b.z - a.z) + to_c * (c.z - a.z) > point.z + 1e-6;
    });
}

}  // namespace

KnownPart KnownPart::sheet(const std::function<Vec3(double, double)>& shape, int rows) {
    KnownPart part;
    for (int j = 0; j < rows; ++j, part.text += '\n') {
        for (int i = 0; i < rows; ++i) {
            const Vec3 point = shape(i / (rows - 1.0), j / (rows - 1.0));
            part.text += fmt::format("{:.7f} {:.7f} {:.7f}\n", point.x, point.y, point.z);
        }
    }
    std::mt19937_64 engine(rows);
    std::uniform_real_distribution<double> share;
    for (int i = 0; i < kSheetSamples; ++i) {
        const double u = share(engine);
        const double v = share(engine);
        const Vec3 normal =
            unit(cross(shape(u + 1e-6, v) - shape(u - 1e-6, v), shape(u, v + 1e-6) - shape(u, v - 1e-6)));
        part.points.push_back(shape(u, v));
        part.normals.push_back(normal.z < 0 ? -normal : normal);
    }
    for (int i = 0; i <= 300; ++i)
        for (const double side : {0, 1})
            part.points.insert(part.points.end(), {shape(i / 300.0, side), shape(side, i / 300.0)});
    part.normals.resize(part.points.size());
    return part;
}

KnownPart KnownPart::plate(const Vec3& corner) {
    KnownPart part{.floor = -2};
    part.add_tower({corner.x / 2, corner.y / 2, -2}, 0.5 * corner.xy(), 0.5 * corner.xy(), corner.z + 2, 0);
    return part;
}

void KnownPart::add_tower(const Vec3& centre, Vec2 below, Vec2 above, double height, double turn) {
    const auto corner = [&](int k, Vec2 half, double z) {
        constexpr std::array<Vec2, 4> kSigns{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};
        const Vec2 p{kSigns[k % 4].x * half.x, kSigns[k % 4].y * half.y};
        return centre + Vec3{p.x * std::cos(turn) - p.y * std::sin(turn),
                             p.x * std::sin(turn) + p.y * std::cos(turn), z};
    };
    const auto low = [&](int k) { return corner(k, below, 0); };
    const auto high = [&](int k) { return corner(k, above, height); };
    text += "solid tower\n";
    for (int k = 0; k < 4; ++k) {
        add_facet(*this, low(k), low(k + 1), high(k + 1));
        add_facet(*this, low(k), high(k + 1), high(k));
        if (k % 2 == 0) add_facet(*this, high(k), high(k + 1), high(k + 2));
        if (k % 2 == 0) add_facet(*this, low(k), low(k + 2), low(k + 1));
        add_edge(*this, low(k), high(k));
        add_edge(*this, high(k), high(k + 1));
    }
    text += "endsolid tower\n";
}

Cut measure(const std::vector<Stroke>& strokes, const std::vector<DrawnTool>& tools, const KnownPart& part,
            double leave, double max_slope) {
    const std::vector<double> gaps = gaps_of(strokes, tools, part.points, leave + 0.5);
    std::vector<std::size_t> order(gaps.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) { return gaps[a] > gaps[b]; });
    Cut cut{std::max(0.0, leave - gaps[order.back()]), part.points[order.back()]};

    const DrawnTool& tool = tools.back();
    for (const std::size_t i : order) {
        if (part.normals[i].z < std::cos(max_slope * std::numbers::pi / 180)) continue;
        const Vec3 tip = touching_tip(tool, part.points[i], part.normals[i], leave);
        // Another face that the tool all but touches may enter it between its samples.
        const auto is_in_the_way = [&](std::size_t k) {
            if (distance(part.points[k].xy(), tip.xy()) > tool.diameter / 2 + leave + 0.1) return false;
            const double room = tool.distance(tip, part.points[k]) - leave;
            return room < -1e-6 ||
                   (room < 0.03 && part.normals[k] != Vec3{} && dot(part.normals[k], part.normals[i]) < 0.9);
        };
        if (tip.z < part.floor || is_covered(part, part.points[i]) ||
            std::ranges::any_of(order, is_in_the_way))
            continue;
        cut.leftover = gaps[i] - leave;
        cut.leftover_at = part.points[i];
        break;
    }
    return cut;
}

}  // namespace polecut::test
