#include "smoothing/smooth.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/lengths.h"
#include "core/limits.h"
#include "core/parallel.h"
#include "smoothing/cloud.h"
#include "smoothing/curves.h"
#include "smoothing/fit.h"
#include "smoothing/net.h"
#include "smoothing/rule.h"
#include "smoothing/stylus.h"

namespace polecut {
namespace {

/// One run of `smooth`.
class Smoother {
public:
    Smoother(const Digitised& digitised, const SmoothingOptions& options, Warnings& warnings)
        : digitised_(digitised),
          options_(options),
          warnings_(warnings),
          method_(options.method.value_or(
              digitised.structure == Structure::cloud ? SmoothingMethod(LeastSquares{}) : Rule{})),
          used_(method_) {}

    Smoothed run() {
        Smoothed result;
        for (Shape& shape : shapes()) {
            if (options_.probe_radius != 0)
                undo_stylus(shape, options_.probe_radius, options_.probe_point, offset_rule(), warnings_);
            require_bounded(shape);
            measure(shape, result.report);
            if (shape.is_curve())
                result.model.curves.push_back(shape.curve());
            else
                result.model.surfaces.push_back(std::move(shape.surface));
        }
        result.report.method = to_text(used_);
        result.widest_gap = widest_gap_;
        advise(result.report);
        return result;
    }

private:
    std::vector<Shape> shapes() {
        std::vector<Shape> result;
        if (digitised_.structure == Structure::curves) {
            for (const PointCurve& curve : digitised_.rows) {
                if (curve.points.size() < 2)
                    throw InputError("a curve needs at least two points, and the one at " +
                                     format_point(curve.points[0]) + " has one");
                if (!curve.closed) fit_window(curve.points.size(), "points in a curve");
                result.push_back(
                    smooth_curve(curve, digitised_.polar, method_, options_.corner_angle, warnings_));
            }
            return result;
        }
        if (std::holds_alternative<Trigonometric>(method_) || std::holds_alternative<Focal>(method_))
            throw InputError(fmt::format(
                "--smooth {} is for curves, and these points make a surface; use fit", to_text(method_)));
        result.push_back(digitised_.structure == Structure::cloud ? cloud_surface() : net_surface());
        return result;
    }

    Shape cloud_surface() {
        const auto* method = std::get_if<LeastSquares>(&method_);
        if (method == nullptr)
            throw InputError(
                fmt::format("--smooth {} needs rows or a grid, and these points are scattered; use fit",
                            to_text(method_)));
        Cloud cloud = lay_out_cloud(digitised_.rows.front().points);
        Shape shape = fit_shape({std::move(cloud.samples),
                                 {0, cloud.size.x},
                                 Axis{0, cloud.size.y},
                                 cloud.size.x / cloud.size.y,
                                 true},
                                method->distance, warnings_);
        shape.surface.trims = std::move(cloud.trims);
        if (const std::size_t loops = shape.surface.trims.size(); loops > 1)
            warnings_.push_back(fmt::format(
                "the points leave holes or lie in islands; only what their {} outlines enclose is milled",
                loops));
        widest_gap_ = cloud.gaps.widest;
        warn_of_bridges(shape, cloud.gaps.unusual);
        return shape;
    }

    void warn_of_bridges(const Shape& shape, std::span<const Gap> gaps) {
        constexpr std::size_t kMostNamed = 4;
        if (gaps.empty()) return;
        std::string places;
        for (const Gap& gap : gaps.first(std::min(gaps.size(), kMostNamed)))
            places += fmt::format("{}about {} mm wide at {}", places.empty() ? "" : ", ",
                                  format_decimal(gap.width, 2), format_point(foot_at(shape, gap.at).point));
        warnings_.push_back(
            fmt::format("gaps in the points are bridged, and milled as if the surface went on: {}{}; if the "
                        "part has a hole "
                        "or a boss there, scan it more densely",
                        places, gaps.size() > kMostNamed ? " and more" : ""));
    }

    Shape net_surface() {
        Net net = make_net(digitised_, options_.corner_angle);
        Shape shape;
        if (const auto* rule = std::get_if<Rule>(&method_)) {
            if (!net.u.closed) fit_window(net.points.columns(), "points in a row");
            if (!net.v.closed) fit_window(net.points.rows(), "rows");
            shape = {surface_by_rule(net.points, net.u, net.v, *rule),
                     std::move(net.samples),
                     net.u.closed,
                     net.v.closed,
                     net.noise,
                     net.overhang};
        } else {
            const double aspect =
                static_cast<double>(net.samples.size()) / square(static_cast<double>(net.points.rows()));
            shape = fit_shape({std::move(net.samples), axis_of(net.u, net.overhang),
                               axis_of(net.v, net.overhang), aspect, net.heights},
                              std::get<LeastSquares>(method_).distance, warnings_);
        }
        shape.surface.trims = std::move(net.trims);
        return shape;
    }

    static Axis axis_of(const Stations& stations, double overhang) {
        return {stations.parameters.front() - overhang, stations.parameters.back() + overhang,
                stations.closed};
    }

    /// Says so if an open line of `count` samples is too short for the rule's window, which lowers its r.
    void fit_window(std::size_t count, const char* what) {
        auto* rule = std::get_if<Rule>(&used_);
        if (rule == nullptr || static_cast<std::size_t>(rule->restitution) < count) return;
        rule->restitution = static_cast<int>(count) - 1;
        warnings_.push_back(fmt::format("{} {} are too few for --smooth {}, so r is lowered to {} there",
                                        count, what, to_text(method_), rule->restitution));
    }

    /// The rule that follows an offset shape most closely, at the degree that was asked for.
    [[nodiscard]] Rule offset_rule() const {
        Rule rule = std::holds_alternative<Rule>(method_) ? std::get<Rule>(method_) : Rule{};
        rule.continuity = std::min(rule.continuity, std::max(0, rule.degree - 2));
        rule.restitution = rule.degree;
        return rule;
    }

    /// Points that all but coincide among others far apart can make a polynomial through them swing without
    /// bound.
    void require_bounded(const Shape& shape) const {
        const auto is_sound = [](const Vec3& pole) { return norm(pole) <= limits::kLargestNumber; };
        if (!std::ranges::all_of(shape.surface.poles.cells(), is_sound))
            throw InputError(
                fmt::format("the points lie too unevenly for --smooth {}, and the shape runs away; look for "
                            "false points, or use 3,2,1",
                            to_text(method_)));
    }

    static void measure(const Shape& shape, FitReport& report) {
        const std::vector<double> gaps = parallel_map(shape.samples.size(), [&](std::size_t i) {
            return distance(nearest_foot(shape, shape.samples[i]).point, shape.samples[i].point);
        });
        double squares = square(report.rms_deviation) * static_cast<double>(report.points);
        if (report.points == 0) report.worst_at = shape.samples.front().point;
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            squares += square(gaps[i]);
            if (gaps[i] > report.max_deviation) report.worst_at = shape.samples[i].point;
            report.max_deviation = std::max(report.max_deviation, gaps[i]);
        }
        report.points += gaps.size();
        report.poles += shape.surface.poles.cells().size();
        report.rms_deviation = std::sqrt(squares / static_cast<double>(report.points));
        report.noise = std::max(report.noise, shape.noise);
    }

    void advise(const FitReport& report) {
        if (std::holds_alternative<Rule>(method_) && report.noise > options_.tolerance)
            warnings_.push_back(
                fmt::format("the points scatter by about {:.3f} mm, more than the tolerance, and the rule {} "
                            "follows most of that; --smooth fit filters it out",
                            report.noise, report.method));
        constexpr double kClearlyMore = 1.25;
        const auto* fit = std::get_if<LeastSquares>(&method_);
        if (fit != nullptr && fit->distance && report.rms_deviation > kClearlyMore * *fit->distance)
            warnings_.push_back(
                fmt::format("the points lie {:.4f} mm r.m.s. from the shape, farther than --smooth {} says; "
                            "plain fit estimates their noise",
                            report.rms_deviation, report.method));
    }

    const Digitised& digitised_;
    const SmoothingOptions& options_;
    Warnings& warnings_;
    SmoothingMethod method_;
    SmoothingMethod used_;  ///< with r as far as it had to be lowered
    double widest_gap_ = 0;
};

}  // namespace

Smoothed smooth(const Digitised& digitised, const SmoothingOptions& options, Warnings& warnings) {
    if (digitised.rows.empty() ||
        std::ranges::any_of(digitised.rows, [](const PointCurve& row) { return row.points.empty(); }))
        throw InputError("there are no points to smooth");
    try {
        return Smoother(digitised, options, warnings).run();
    } catch (const InputError& error) {
        const std::string& file = digitised.rows.front().file;
        if (file.empty()) throw;
        throw InputError(file, error.what());
    }
}

}  // namespace polecut
