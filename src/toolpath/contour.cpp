#include "toolpath/contour.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "core/lengths.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "toolpath/contour_curves.h"
#include "toolpath/contour_cut.h"
#include "toolpath/contour_offset.h"
#include "toolpath/curve_fitting.h"
#include "toolpath/holder.h"

namespace polecut {
namespace {

/// A cut may go this far into the board under the stock without a warning (mm).
constexpr double kBreakThrough = 1;
constexpr double kTallestDefaultTab = 2;
/// What stays on a wall is reported from this many tolerances on.
constexpr double kNotableGap = 2;
/// A wall is measured at its corners, and at most at this many points between them.
constexpr double kMostWallSamples = 10'000;

Box box_of(const std::vector<Track>& tracks) {
    Box box;
    for (const Track& track : tracks) box.add(track.box());
    return box;
}

/// An upright sheet on each line, between two heights.
Model walls_on(const std::vector<Polyline>& lines, double low, double high) {
    Model model;
    for (const Polyline& line : lines)
        for (std::size_t i = 1; i < line.size(); ++i) {
            const auto corner = [&](std::size_t k, double z) { return Vec3{line[k].x, line[k].y, z}; };
            model.triangles.push_back({corner(i - 1, high), corner(i - 1, low), corner(i, high)});
            model.triangles.push_back({corner(i, high), corner(i - 1, low), corner(i, low)});
        }
    return model;
}

/// Cuts that lie within more closed ones come first, for a piece that is cut free can be cut no further.
/// Among equals, the nearest is next.
void put_in_order(std::vector<Cut>& cuts) {
    std::vector<std::vector<Cut>> layers(cuts.size());
    for (const Cut& cut : cuts) {
        const Vec3 start = cut.track.points().front();
        const auto around = std::ranges::count_if(cuts, [&](const Cut& other) {
            return &other != &cut && other.track.is_closed() &&
                   other.track.box().nearest(start).xy() == start.xy() &&
                   Domain{{other.track.plan()}}.contains(start.xy());
        });
        layers[cuts.size() - 1 - around].push_back(cut);
    }
    cuts.clear();
    for (std::vector<Cut>& layer : layers)
        for (auto next = layer.begin(); next != layer.end(); ++next) {
            const auto apart = [&](const Cut& cut) {
                return distance(cut.track.points().front(), cuts.back().track.points().back());
            };
            if (!cuts.empty()) std::iter_swap(next, std::ranges::min_element(next, layer.end(), {}, apart));
            cuts.push_back(std::move(*next));
        }
}

class Contour {
public:
    Contour(const Model& model, Operation operation, const std::optional<Box>& stock, double top,
            const Travel& travel, Warnings& warnings)
        : plan_{.operation = std::move(operation)}, travel_(travel), warnings_(warnings) {
        plan_.operation.strategy = Strategy::contour;
        TracedCurves traced = trace(model.curves, settings(), tolerance());
        curves_ = std::move(traced.tracks);
        box_ = box_of(curves_);
        plan_.deviations = {.geodesic = traced.deviation, .sum = traced.deviation};
        choose_side();
        choose_levels(stock);
        const auto above = [&](double height) {
            return std::ceil((std::max(top, surface_) + height) / travel.resolution) * travel.resolution;
        };
        air_ = {above(std::min(kApproach, travel.clearance)), above(travel.clearance)};
    }

    Plan run() {
        if (settings().side == Side::on)
            cut_on();
        else
            cut_beside();
        check_reach();
        return std::move(plan_);
    }

private:
    [[nodiscard]] const Operation& operation() const { return plan_.operation; }
    [[nodiscard]] const ContourSettings& settings() const { return operation().contour; }
    [[nodiscard]] double tolerance() const { return operation().tolerance; }
    [[nodiscard]] double thickness() const { return levels_.surface - levels_.bottom; }
    /// The radius with which a cutter at the bottom of the cut meets the stock's surface.
    [[nodiscard]] double widest(const Cutter& cutter) const {
        return cutter.groove_width(thickness() - cutter.height(0)) / 2;
    }

    void choose_side() {
        const bool level = box_.size().z <= tolerance();
        std::optional<Side>& side = plan_.operation.contour.side;
        if (!side) {
            side = level && std::ranges::all_of(curves_, &Track::is_closed) ? Side::outside : Side::on;
            warnings_.push_back(fmt::format("no --side is given, so the tool runs {} the curves",
                                            side == Side::on ? "on" : "outside"));
        }
        if (side != Side::on && !level)
            throw InputError(
                fmt::format("the curves lie from Z{} to Z{}, and only level ones have sides; give --side on, "
                            "lay them flat with --rotate, or choose those of one height with --curves",
                            format_decimal(box_.low.z, 3), format_decimal(box_.high.z, 3)));
        if (side == Side::on && operation().leave != 0)
            throw InputError("--leave", "is left on a wall, and --side on cuts none; change --depth instead");
    }

    void choose_levels(const std::optional<Box>& stock) {
        const bool through = stock && settings().side != Side::on;
        const double depth = settings().depth.value_or(through ? box_.low.z - stock->low.z : 0);
        surface_ = stock ? stock->high.z : box_.high.z;
        levels_ = {.surface = stock ? surface_ - box_.low.z : 0,
                   .bottom = -depth,
                   .to_and_fro = settings().side == Side::on && !operation().one_way};
        // A curve that rises and falls is a path in its own right, also at no depth.
        if (thickness() < tolerance() && (stock || box_.size().z <= tolerance())) {
            if (!stock) throw InputError("give --depth: how far below the curve to cut");
            throw PromiseError(
                fmt::format("nothing would be cut: the tool ends at Z{}, and the stock's top is at Z{}; give "
                            "a greater --depth",
                            format_decimal(box_.low.z - depth, 3), format_decimal(surface_, 3)));
        }
        if (const double under = stock ? stock->low.z - (box_.low.z - depth) : 0; under > kBreakThrough)
            warnings_.push_back(fmt::format("the cut goes {} mm below the stock, into whatever it lies on",
                                            format_decimal(under, 3)));
        const double stepdown = operation().stepdown.value_or(operation().tool.diameter / 2);
        // A depth that is a whole number of steps must not gain a level by rounding.
        const double count = std::max(1.0, std::ceil((thickness() - travel_.resolution / 2) / stepdown));
        double blocks = 0;
        for (const Track& curve : curves_) blocks += count * static_cast<double>(curve.points().size());
        // However short the curves are, the ramps take some blocks for each tolerance of depth.
        if (blocks + thickness() / tolerance() > limits::kMostBlocks)
            throw InputError(fmt::format(
                "a cut {} mm deep in {:.0f} levels would take too many blocks; check --depth and --stepdown",
                format_decimal(thickness(), 3), count));
        levels_.count = static_cast<int>(count);
    }

    void cut_on() {
        std::vector<Cut> cuts;
        cuts.reserve(curves_.size());
        for (const Track& curve : curves_) cuts.push_back({curve});
        make(std::move(cuts));
        // There is no part to prove against, so curves have what the chords left of the tolerance.
        const double spare = tolerance() - plan_.deviations.sum - travel_.resolution;
        plan_.toolpath = fit_curves(std::move(plan_.toolpath), spare, travel_.curves);
    }

    void cut_beside() {
        const Cutter cutter = operation().tool.cutter().leaving(operation().leave);
        if (cutter.height(0) >= thickness())
            throw InputError("--leave", "takes more from the wall than this tool can in so shallow a cut");
        // The walls stand on chords, so the proof has that much less to spend.
        const double allowed = (1 - kChordShare) * tolerance();
        const double error = 2 * kChordShare * tolerance() + std::numbers::sqrt3 / 2 * travel_.resolution;
        // The check allows a sharp cone less than the path's error, so that one stands off by the rest.
        const double radius = widest(cutter) + std::max(0.0, error - cutter.shrinkage(allowed));
        const Offsets offsets = offsets_of(curves_, *settings().side, radius, tolerance(), warnings_);
        std::vector<Track> tracks;
        tracks.reserve(offsets.paths.size());
        for (const Polyline& path : offsets.paths) tracks.push_back(Track::level(path, box_.low.z));
        survey(offsets.walls, tracks, cutter);

        const Part walls(walls_on(offsets.walls, surface_ - thickness(), surface_), tolerance());
        const Clearance clearance(walls, cutter, allowed, travel_.resolution);
        std::vector<Cut> cuts;
        for (const Track& track : tracks) {
            const Cut cut = with_leads(track, settings().lead.value_or(operation().tool.diameter / 4),
                                       levels_.bottom, clearance);
            cuts.push_back(operation().direction == Direction::climb ? cut : cut.reversed());
        }
        make(std::move(cuts));
        prove(clearance);
        plan_.toolpath = fit_curves(std::move(plan_.toolpath), clearance, travel_.curves);
    }

    void make(std::vector<Cut> cuts) {
        put_in_order(cuts);
        if (settings().tabs > 0) place_tabs(cuts);
        plan_.passes = cuts.size() * levels_.count;
        plan_.toolpath = cut_moves(cuts, levels_, air_, travel_.resolution);
        if (settings().tabs > 0) check_tabs(cuts);
    }

    void place_tabs(std::vector<Cut>& cuts) {
        const double height = settings().tab_height.value_or(std::min(thickness() / 3, kTallestDefaultTab));
        if (height >= thickness())
            throw InputError("--tab-height", fmt::format("must be less than the cut's depth of {} mm",
                                                         format_decimal(thickness(), 3)));
        const double width = settings().tab_width.value_or(operation().tool.diameter);
        levels_.tab = {levels_.bottom + height, widest(operation().tool.cutter()) + width / 2, height};
        for (Cut& cut : cuts) {
            if (!cut.track.is_closed()) continue;
            cut.tabs = tab_stations(cut.track, settings().tabs, levels_.tab);
            if (std::ssize(cut.tabs) < settings().tabs)
                warnings_.push_back(fmt::format("the cut from {} has room for {} of the {} tabs",
                                                format_point(cut.track.points().front()), cut.tabs.size(),
                                                settings().tabs));
        }
        if (std::ranges::all_of(cuts, [](const Cut& cut) { return cut.tabs.empty(); }))
            throw PromiseError(
                "no closed cut is long enough for a tab; give a smaller --tab-width, or no --tabs");
    }

    void check_tabs(const std::vector<Cut>& cuts) {
        const SweptVolume removed(operation().tool.cutter(), plan_.toolpath.feeds());
        for (const Cut& cut : cuts)
            for (const double station : cut.tabs)
                if (const Vec3 middle =
                        cut.track.at(station) + (levels_.tab.top - levels_.tab.height / 2) * kUp;
                    removed.gap(middle) < 0)
                    warnings_.push_back(fmt::format(
                        "another cut passes through the tab at {}; move the curves apart, or change --tabs",
                        format_point(middle)));
    }

    /// Measures what the paths leave on the top edge of each wall, and refuses if they touch none of it.
    void survey(const std::vector<Polyline>& walls, const std::vector<Track>& paths, const Cutter& cutter) {
        const auto misfit = [&](const Vec3& at) {
            return PromiseError(
                fmt::format("the {} does not fit on that side of the curve at {}; use a smaller tool, or "
                            "leave the curve out with --curves",
                            operation().tool.description(), format_point(at)));
        };
        if (paths.empty()) throw misfit(curves_.front().points().front());
        std::vector<Segment> moves;
        for (const Track& path : paths)
            for (std::size_t i = 1; i < path.points().size(); ++i)
                moves.push_back(
                    {path.points()[i - 1] + levels_.bottom * kUp, path.points()[i] + levels_.bottom * kUp});
        const SweptVolume removed(cutter, moves);
        Remainder most{kNotableGap * tolerance()};
        for (const Polyline& wall : walls) {
            const Track edge = Track::level(wall, surface_);
            std::vector<Vec3> points = edge.points();
            const double spacing = std::max(cutter.radius(), edge.length() / kMostWallSamples);
            for (int i = 1; i * spacing < edge.length(); ++i) points.push_back(edge.at(i * spacing));
            const std::vector<double> gaps = parallel_map(
                points.size(), [&](std::size_t i) { return removed.gap(points[i], tolerance()); });
            const auto [least, greatest] = std::ranges::minmax_element(gaps);
            if (*least > kNotableGap * tolerance()) throw misfit(points.front());
            if (*greatest > most.depth)
                plan_.leftover.out_of_reach = most = {*greatest, points[greatest - gaps.begin()]};
        }
        if (most.depth > cutter.radius() && plan_.leftover.out_of_reach)
            warnings_.push_back(
                fmt::format("the {} cannot get near the curve at {}, which stays uncut; a smaller tool would",
                            operation().tool.description(), format_point(most.at)));
    }

    void prove(const Clearance& clearance) const {
        const std::vector<Segment> feeds = plan_.toolpath.feeds();
        const auto gouges = parallel_map(
            feeds.size(), [&](std::size_t i) { return clearance.gouge(feeds[i].from, feeds[i].to); });
        for (std::size_t i = 0; i < feeds.size(); ++i)
            if (gouges[i])
                throw PromiseError(
                    fmt::format("the tool would enter the outline at {}; give a larger --tolerance",
                                format_point(lerp(feeds[i].from, feeds[i].to, *gouges[i]))));
    }

    /// The stock stands on both sides of a cut, so the shank and the holder must stay above all of it.
    void check_reach() {
        const Tool& tool = operation().tool;
        const Box path = plan_.toolpath.box();
        Model lid;
        for (const auto& [a, b, c] :
             Domain::of({path.low.xy() - Vec2{1, 1}, path.high.xy() + Vec2{1, 1}}).triangles())
            lid.triangles.push_back({{{a.x, a.y, surface_}, {b.x, b.y, surface_}, {c.x, c.y, surface_}}});
        require_holder_clear(tool, Part(lid, tolerance()), plan_.toolpath.feeds(), 0);
        if (tool.flute_length && thickness() > *tool.flute_length)
            warnings_.push_back(
                fmt::format("the cut is {} mm deep and the flutes are {} mm long, so the shank will rub",
                            format_decimal(thickness(), 3), format_decimal(*tool.flute_length, 3)));
    }

    Plan plan_;
    const Travel& travel_;
    Warnings& warnings_;
    std::vector<Track> curves_;
    Box box_;             ///< of the curves
    double surface_ = 0;  ///< the height of the stock's top
    Levels levels_;
    Airspace air_{};
};

}  // namespace

bool is_contour(const Model& model, const Operation& operation) {
    const ContourSettings& settings = operation.contour;
    const bool asked = settings.side || settings.depth || settings.tabs > 0 || !settings.curves.empty();
    if (operation.strategy != Strategy::automatic && operation.strategy != Strategy::contour) {
        const std::string& name = strategy_names()[static_cast<int>(operation.strategy)];
        if (!has_faces(model))
            throw InputError(
                fmt::format("{} needs a surface, and the part has only curves; contour cuts those", name));
        if (asked)
            throw InputError(
                fmt::format("--side, --depth, --tabs and --curves are for contour, not for {}", name));
        return false;
    }
    if (operation.strategy == Strategy::automatic && !asked && has_faces(model)) return false;
    if (model.curves.empty())
        throw InputError(
            "contour, with its --side and --depth, follows curves, and the part has none; if its points are "
            "curves, say so with --structure");
    if (operation.rest)
        throw InputError("rest machining is for surfaces; cut the contour with the smaller tool");
    if (operation.boundary)
        throw InputError("--boundary", "does not limit a contour; choose curves with --curves");
    return true;
}

Box curve_box(const Model& model, double tolerance) {
    return box_of(trace(model.curves, {}, tolerance).tracks);
}

Plan contour(const Model& model, Operation operation, const std::optional<Box>& stock, double top,
             const Travel& travel, Warnings& warnings) {
    if (has_faces(model))
        warnings.emplace_back(
            "contour follows the curves alone, and cuts into any surface that lies in its way");
    return Contour(model, std::move(operation), stock, top, travel, warnings).run();
}

}  // namespace polecut
