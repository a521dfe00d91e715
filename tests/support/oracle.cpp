#include "support/oracle.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numbers>
#include <sstream>
#include <stdexcept>

#include "core/box.h"

namespace polecut::test {
namespace {

constexpr double kPi = std::numbers::pi;
/// The machine begins this far above the work offset.
constexpr double kHome = 1000;

double to_segment(Vec2 point, Vec2 a, Vec2 b) { return distance(point, nearest_on(a, b, point)); }

/// A tool's outline is a flat, an arc, a flank and a wall, of which any but the wall may have no length.
class Outline {
public:
    explicit Outline(const DrawnTool& tool)
        : corner_(tool.corner),
          is_cone_(tool.angle > 0),
          centre_{is_cone_ ? 0 : tool.diameter / 2 - corner_, corner_},
          arc_end_(is_cone_ ? Vec2{std::cos(tool.angle * kPi / 360), -std::sin(tool.angle * kPi / 360)}
                            : Vec2{1, 0}),
          shoulder_{tool.diameter / 2, height(tool.diameter / 2)} {}

    [[nodiscard]] double height(double rho) const {
        const Vec2 flank_start = centre_ + corner_ * arc_end_;
        if (is_cone_ && rho > flank_start.x)
            return flank_start.y - (rho - flank_start.x) * arc_end_.x / arc_end_.y;
        return corner_ - std::sqrt(std::max(0.0, square(corner_) - square(std::max(0.0, rho - centre_.x))));
    }

    [[nodiscard]] double distance(const Vec3& tip, const Vec3& point) const {
        const Vec2 p{polecut::distance(point.xy(), tip.xy()), point.z - tip.z};
        double least = std::min({to_segment(p, {0, 0}, {centre_.x, 0}),
                                 to_segment(p, centre_ + corner_ * arc_end_, shoulder_),
                                 polecut::distance(p, {shoulder_.x, std::max(shoulder_.y, p.y)})});
        if (p.x >= centre_.x && cross(p - centre_, arc_end_) >= 0)
            least = std::min(least, std::abs(polecut::distance(p, centre_) - corner_));
        return p.x < shoulder_.x && p.y > height(p.x) ? -least : least;
    }

    /// The least distance along a move, or `most` if that is less. It is convex, so nearly half the move can
    /// be cut off at a time; and it changes no faster than the tool moves.
    [[nodiscard]] double distance(Vec3 a, Vec3 b, const Vec3& point, double most) const {
        for (double length = polecut::distance(a, b); length > 2e-5; length *= 0.51) {
            const Vec3 c = lerp(a, b, 0.49);
            const Vec3 d = lerp(a, b, 0.51);
            const double at_c = distance(c, point);
            if (at_c - 0.51 * length >= most) return most;
            if (at_c < distance(d, point))
                b = d;
            else
                a = c;
        }
        return std::min(most, distance(lerp(a, b, 0.5), point));
    }

private:
    double corner_;
    bool is_cone_;
    Vec2 centre_;   ///< of the arc
    Vec2 arc_end_;  ///< the direction from there
    Vec2 shoulder_;
};

/// Reads the calls that rs274 prints.
class Canon {
public:
    void read(const std::string& call, const std::string& text) {
        std::vector<double> values;
        std::istringstream numbers(text);
        for (double value = 0; numbers >> value; numbers.ignore()) values.push_back(value);
        if (call == "USE_LENGTH_UNITS") scale_ = text == "CANON_UNITS_INCHES" ? 25.4 : 1;
        if (call == "SELECT_PLANE") third_ = text.ends_with("XY") ? 2 : text.ends_with("XZ") ? 1 : 0;
        if (call == "SELECT_TOOL") tool_ = static_cast<int>(values[0]);
        if (call.starts_with("STRAIGHT_"))
            go(scale_ * Vec3{values[0], values[1], values[2]}, call == "STRAIGHT_TRAVERSE");
        if (call == "ARC_FEED")
            arc(scale_ * Vec2{values[0], values[1]}, scale_ * Vec2{values[2], values[3]}, values[4],
                scale_ * values[5]);
    }

    std::vector<Stroke> strokes;

private:
    void go(const Vec3& to, bool rapid) {
        strokes.push_back({at_, to, rapid, tool_});
        at_ = to;
    }

    void arc(Vec2 end, Vec2 centre, double turns, double height) {
        constexpr double kSag = 2e-5;
        const Vec2 first = Vec2{at_[(third_ + 1) % 3], at_[(third_ + 2) % 3]} - centre;
        const Vec2 last = end - centre;
        const double sense = turns > 0 ? 1 : -1;
        double sweep = sense * std::atan2(cross(first, last), dot(first, last));
        sweep += 2 * kPi * (std::abs(turns) - (sweep > 0 ? 1 : 0));
        const double start_height = at_[third_];
        const int chords = 1 + static_cast<int>(sweep * std::sqrt(norm(first) / (8 * kSag)));
        for (int i = 1; i <= chords; ++i) {
            const double share = 1.0 * i / chords;
            const double angle = std::atan2(first.y, first.x) + sense * sweep * share;
            const double radius = std::lerp(norm(first), norm(last), share);
            std::array<double, 3> point{};
            point[(third_ + 1) % 3] = centre.x + radius * std::cos(angle);
            point[(third_ + 2) % 3] = centre.y + radius * std::sin(angle);
            point[third_] = std::lerp(start_height, height, share);
            go({point[0], point[1], point[2]}, false);
        }
    }

    Vec3 at_{0, 0, kHome};
    double scale_ = 1;
    int third_ = 2;
    int tool_ = 1;
};

}  // namespace

std::string DrawnTool::option() const {
    if (angle > 0)
        return corner > 0 ? fmt::format("taper:{},{},{}", diameter, corner, angle)
                          : fmt::format("vee:{},{}", diameter, angle);
    if (2 * corner == diameter) return fmt::format("ball:{}", diameter);
    return corner > 0 ? fmt::format("bull:{},{}", diameter, corner) : fmt::format("flat:{}", diameter);
}

double DrawnTool::height(double rho) const { return Outline(*this).height(rho); }

double DrawnTool::distance(const Vec3& tip, const Vec3& point) const {
    return Outline(*this).distance(tip, point);
}

double DrawnTool::distance(const Vec3& from, const Vec3& to, const Vec3& point) const {
    return Outline(*this).distance(from, to, point, kInfinity);
}

std::vector<Stroke> strokes_of(const Scratch& scratch, const std::string& program) {
    scratch.write("tools.tbl", "T1 P1 Z0\nT2 P2 Z0\nT3 P3 Z0\n");
    scratch.write("machine.var", fmt::format("5220\t1\n5223\t{}\n", -kHome));
    const Outcome run =
        scratch.run("HOME=$PWD rs274 -g -t tools.tbl -v machine.var " + program + " canon.txt");
    if (run.status != 0) throw std::runtime_error("rs274 refuses " + program + ": " + run.err);
    Canon canon;
    std::istringstream lines(scratch.read("canon.txt"));
    for (std::string line; std::getline(lines, line);) {
        const std::size_t open = line.find('(');
        if (open == std::string::npos) continue;
        const std::size_t start = line.rfind(' ', open) + 1;
        canon.read(line.substr(start, open - start), line.substr(open + 1, line.size() - open - 2));
    }
    return canon.strokes;
}

std::vector<double> gaps_of(const std::vector<Stroke>& strokes, const std::vector<DrawnTool>& tools,
                            const std::vector<Vec3>& points, double ceiling) {
    constexpr double kSquare = 1;  // mm: the points are filed by squares of the table
    const auto square_of = [](double x) { return static_cast<long>(std::floor(x / kSquare)); };
    std::map<std::pair<long, long>, std::vector<std::size_t>> squares;
    for (std::size_t i = 0; i < points.size(); ++i)
        squares[{square_of(points[i].x), square_of(points[i].y)}].push_back(i);

    std::vector<double> gaps(points.size(), ceiling);
    for (const auto& [from, to, rapid, number] : strokes) {
        const DrawnTool& tool = tools[number - 1];
        const Outline outline(tool);
        const double reach = tool.diameter / 2 + ceiling;
        const double low = std::min(from.z, to.z);
        const auto first = squares.lower_bound({square_of(std::min(from.x, to.x) - reach), 0L - (1L << 40)});
        const auto last = squares.upper_bound({square_of(std::max(from.x, to.x) + reach), 1L << 40});
        for (auto filed = first; filed != last; ++filed) {
            const Vec2 corner{kSquare * static_cast<double>(filed->first.first),
                              kSquare * static_cast<double>(filed->first.second)};
            if (to_segment(corner, from.xy(), to.xy()) > reach + 1.5 * kSquare) continue;
            for (const std::size_t i : filed->second) {
                // The tool comes no nearer than it would at the move's least height and least level distance.
                const double aside = to_segment(points[i].xy(), from.xy(), to.xy());
                if (aside > reach || outline.distance({0, 0, low}, {aside, 0, points[i].z}) >= gaps[i])
                    continue;
                gaps[i] = outline.distance(from, to, points[i], gaps[i]);
            }
        }
    }
    return gaps;
}

}  // namespace polecut::test
