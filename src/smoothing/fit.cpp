#include "smoothing/fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/box.h"
#include "core/lengths.h"
#include "core/parallel.h"
#include "smoothing/residuals.h"
#include "smoothing/splines.h"
#include "smoothing/walls.h"

namespace polecut {
namespace {

/// Each net has this many times the spans of the last, along each parameter.
constexpr double kGrowth = 1.5;
constexpr double kFirstSpans = 2;
/// Surfaces are quintic up to this many poles, and cubic beyond, which factorises five times as fast.
constexpr int kMostQuinticPoles = 1600;
constexpr int kMostPoles = 40000;
/// On larger nets each trial is dear, so λu and λv keep their ratio and move by whole powers of ten.
constexpr int kMostTunedPoles = 600;
/// A finer net must lower the score by this share to be worth its poles.
constexpr double kWorthwhile = 0.002;
/// Residuals whose neighbours correlate by less than this are noise.
constexpr double kUncorrelated = 0.1;
/// A fit this near (mm r.m.s.) needs no more poles, however exact the points are.
constexpr double kExact = 2e-5;
/// Each effective pole is charged this much, since plain cross-validation now and then follows the noise.
constexpr double kFreedomCost = 1.2;
/// The range of log₁₀ λ within which the equations keep enough digits.
constexpr double kLimpest = -7;
constexpr double kStiffest = 7;
/// The search for λ ends when a step lowers the score by less than this share.
constexpr double kSettledScore = 1e-4;
constexpr int kStrayRounds = 2;

Vec2 bounded(Vec2 stiffness) {
    return {std::clamp(stiffness.x, kLimpest, kStiffest), std::clamp(stiffness.y, kLimpest, kStiffest)};
}

/// A fit on one net at one stiffness.
struct Trial {
    Shape shape;  ///< not clamped, and without samples
    Vec2 stiffness;
    double score = kInfinity;  ///< the expected square of the error in predicting a sample
    double rms = kInfinity;
    double left_over = 1;  ///< the share of the noise's variance that stays in the residuals
};

class Fitter {
public:
    Fitter(FitProblem& problem, std::optional<double> noise)
        : problem_(problem), noise_(noise), strays_(problem.samples.size()) {}

    /// Refines the net until what is left is noise.
    Trial run() {
        Trial best;
        std::vector<char> best_strays = strays_;
        Vec2 stiffness{-3, -3};
        for (double spans = kFirstSpans;; spans *= kGrowth) {
            const auto [u, v] = axes(spans);
            const Trial trial = fit_without_strays(u, v, stiffness);
            const bool better =
                trial.score < (1 - kWorthwhile) * best.score || best.shape.surface.poles.empty();
            if (better) {
                best = trial;
                best_strays = strays_;
            }
            const bool only_noise = correlation_ < kUncorrelated || trial.rms < noise_.value_or(0);
            if (trial.rms < kExact || (!better && only_noise)) break;
            if (u.spans * v.spans >= std::ssize(problem_.samples)) break;
            const auto [next_u, next_v] = axes(spans * kGrowth);
            out_of_poles_ = next_u.free_poles() * next_v.free_poles() > kMostPoles;
            if (out_of_poles_) break;
            // The same stiffness of the shape, in differences of poles that lie closer together.
            const double finer = 2 * kPenaltyOrder * std::log10(kGrowth);
            stiffness = trial.stiffness + Vec2{finer, finer};
        }
        strays_ = std::move(best_strays);
        return best;
    }

    [[nodiscard]] const std::vector<char>& strays() const { return strays_; }
    [[nodiscard]] bool lacks_poles() const { return out_of_poles_ && correlation_ >= kUncorrelated; }

private:
    /// The net with about `spans` spans along a curve, or their square on a surface.
    [[nodiscard]] std::pair<Axis, Axis> axes(double spans) const {
        const auto divided = [&](Axis axis, double count) {
            axis.degree = problem_.v && spans * spans > kMostQuinticPoles ? 3 : 5;
            axis.spans = static_cast<int>(std::ceil(count)) + (axis.closed ? axis.degree : 0);
            return axis;
        };
        if (!problem_.v) return {divided(problem_.u, spans), Axis{}};
        const double stretch = std::clamp(std::sqrt(problem_.aspect), 1 / spans, spans);
        return {divided(problem_.u, spans * stretch), divided(*problem_.v, spans / stretch)};
    }

    /// The offset of each sample from the shape: in z for heights, else across the shape.
    [[nodiscard]] std::vector<Vec3> residuals(const Shape& shape) const {
        return parallel_map(problem_.samples.size(), [&](std::size_t i) {
            const Sample& sample = problem_.samples[i];
            if (!problem_.heights) return sample.point - nearest_foot(shape, sample).point;
            return Vec3{0, 0, sample.point.z - foot_at(shape, sample.at).point.z};
        });
    }

    [[nodiscard]] Trial attempt(const LeastSquaresNet& net, Vec2 stiffness) const {
        auto [surface, freedom, misfit] = net.solve(stiffness);
        Trial trial{{std::move(surface), {}, problem_.u.closed, problem_.v && problem_.v->closed}, stiffness};
        if (!std::isfinite(misfit)) return trial;
        if (!problem_.heights) {
            misfit = 0;
            const std::vector<Vec3> offsets = residuals(trial.shape);
            for (std::size_t i = 0; i < offsets.size(); ++i)
                misfit += strays_[i] != 0 ? 0 : dot(offsets[i], offsets[i]);
        }
        const auto count = static_cast<double>(std::ranges::count(strays_, 0));
        const double cost = kFreedomCost * freedom / count;
        trial.rms = std::sqrt(misfit / count);
        trial.left_over = std::max(1.0, count - freedom) / count;
        if (noise_)
            trial.score = misfit / count + 2 * cost * square(*noise_);
        else if (cost < 1)
            trial.score = misfit / count / square(1 - cost);
        return trial;
    }

    /// The stiffness with the least score, by a pattern search from `start`.
    [[nodiscard]] Trial tune(const LeastSquaresNet& net, Vec2 start, bool large) const {
        std::vector<Vec2> directions{{1, 1}, {-1, -1}};
        if (problem_.v && !large) directions.insert(directions.end(), {{1, 0}, {-1, 0}, {0, 1}, {0, -1}});
        Trial best = attempt(net, bounded(start));
        if (!std::isfinite(best.score)) best = attempt(net, {kStiffest, kStiffest});
        std::vector<Vec2> tried{best.stiffness};
        const auto improve = [&](double step) {
            std::vector<Vec2> next;
            for (const Vec2& direction : directions)
                if (const Vec2 at = bounded(best.stiffness + step * direction);
                    std::ranges::count(tried, at) == 0)
                    next.push_back(tried.emplace_back(at));
            const double before = best.score;
            for (Trial& trial :
                 parallel_map(next.size(), [&](std::size_t i) { return attempt(net, next[i]); }))
                if (trial.score < best.score) best = std::move(trial);
            return best.score < (1 - kSettledScore) * before;
        };
        const double finest = large ? 1 : 0.5;
        for (double step = large ? 1 : 2; step >= finest;)
            if (!improve(step)) step /= 2;
        return best;
    }

    Trial fit_without_strays(const Axis& u, const Axis& v, Vec2 stiffness) {
        const bool large = u.free_poles() * v.free_poles() > kMostTunedPoles;
        Trial trial = tune(LeastSquaresNet(u, v, problem_.samples, strays_), stiffness, large);
        for (int round = 0;; ++round) {
            const std::vector<Vec3> offsets = residuals(trial.shape);
            std::vector<char> strays = find_strays(offsets);
            correlation_ = neighbour_correlation(offsets, strays);
            trial.shape.noise = deviation_of(offsets) / std::sqrt(trial.left_over);
            // While the net is too coarse, a refit would be wasted: the next net takes the strays over.
            const bool done = strays == strays_ || round == kStrayRounds || correlation_ >= kUncorrelated;
            strays_ = std::move(strays);
            if (done) return trial;
            const LeastSquaresNet net(u, v, problem_.samples, strays_);
            trial = round == 0 && !large ? tune(net, trial.stiffness, large) : attempt(net, trial.stiffness);
        }
    }

    FitProblem& problem_;
    std::optional<double> noise_;
    std::vector<char> strays_;
    double correlation_ = 1;  ///< of the latest fit's residuals
    bool out_of_poles_ = false;
};

/// Clamps u, and returns the surface transposed.
PoleSurface clamp_and_turn(const PoleSurface& surface) {
    const Grid<Vec3> lines = surface.poles.transposed();
    PoleSurface result{surface.v, clamped(surface.u), lines, {}, {}};
    for (std::size_t j = 0; j < lines.rows(); ++j)
        std::ranges::copy(clamped(PoleCurve{surface.u, {lines.row(j).begin(), lines.row(j).end()}, {}}).poles,
                          result.poles.row(j).begin());
    return result;
}

void name_strays(const Shape& shape, const std::vector<char>& strays, Warnings& warnings) {
    std::size_t count = 0;
    double farthest = 0;
    Vec3 worst;
    for (std::size_t i = 0; i < strays.size(); ++i) {
        const Sample& sample = shape.samples[i];
        const double gap = strays[i] != 0 ? distance(nearest_foot(shape, sample).point, sample.point) : 0;
        // Beside a wall, the calmed shape may come back to a point that the ringing one had left.
        if (gap <= std::max(kLeastStray, 3 * shape.noise)) continue;
        ++count;
        if (gap > farthest) worst = sample.point;
        farthest = std::max(farthest, gap);
    }
    if (count == 0) return;
    warnings.push_back(
        fmt::format("the fit leaves out {} stray point{}; the farthest, at {}, lies {:.3f} mm off", count,
                    count == 1 ? "" : "s", format_point(worst), farthest));
}

}  // namespace

Shape fit_shape(FitProblem problem, std::optional<double> noise, Warnings& warnings) {
    order_by_neighbourhood(problem.samples);
    Fitter fitter(problem, noise);
    Shape shape = fitter.run().shape;
    shape.surface = clamp_and_turn(clamp_and_turn(shape.surface));
    shape.samples = std::move(problem.samples);

    if (problem.heights) calm_heights(shape.surface, shape.samples, fitter.strays());
    name_strays(shape, fitter.strays(), warnings);
    if (fitter.lacks_poles())
        warnings.push_back(
            fmt::format("the points hold finer detail than a fit's {} poles can follow; fit the part in "
                        "pieces to keep it",
                        kMostPoles));
    return shape;
}

}  // namespace polecut
