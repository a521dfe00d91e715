#include "smoothing/residuals.h"

#include <algorithm>

#include "core/box.h"
#include "smoothing/parameters.h"

namespace polecut {
namespace {

/// A stray lies this many standard deviations off, which noise does once in two million points.
constexpr double kStrayDeviations = 5;

/// Among this many neighbours, a few may be strays. If more are off by a comparable share, that is a feature.
constexpr std::size_t kNeighbours = 24;
constexpr std::ptrdiff_t kMostStraysTogether = 5;
constexpr double kComparable = 0.05;

}  // namespace

double deviation_of(std::span<const Vec3> residuals) {
    std::vector<double> sizes;
    for (const Vec3& residual : residuals) sizes.push_back(norm(residual));
    return robust_deviation(std::move(sizes));
}

void order_by_neighbourhood(std::span<Sample> samples) {
    if (samples.size() <= 2) return;
    Box box;
    for (const Sample& sample : samples) box.add(Vec3{sample.at.x, sample.at.y, 0});
    const bool by_u = box.size().x >= box.size().y;
    const std::size_t half = samples.size() / 2;
    std::ranges::nth_element(
        samples, samples.begin() + std::ssize(samples) / 2, {}, [&](const Sample& sample) {
            return by_u ? std::pair(sample.at.x, sample.at.y) : std::pair(sample.at.y, sample.at.x);
        });
    order_by_neighbourhood(samples.first(half));
    order_by_neighbourhood(samples.subspan(half));
}

std::vector<char> find_strays(std::span<const Vec3> residuals) {
    std::vector<char> strays(residuals.size());
    if (residuals.size() < kNeighbours) return strays;
    const double limit = std::max(kLeastStray, kStrayDeviations * deviation_of(residuals));
    for (std::size_t i = 0; i < residuals.size(); ++i) {
        const double size = norm(residuals[i]);
        if (size <= limit) continue;
        const std::size_t first = std::min(i - std::min(i, kNeighbours / 2), residuals.size() - kNeighbours);
        const std::span<const Vec3> near = residuals.subspan(first, kNeighbours);
        const auto also_off = std::ranges::count_if(
            near, [&](const Vec3& other) { return norm(other) > std::max(limit, kComparable * size); });
        if (also_off <= kMostStraysTogether && size > kStrayDeviations * deviation_of(near)) strays[i] = 1;
    }
    return strays;
}

double neighbour_correlation(std::span<const Vec3> residuals, std::span<const char> strays) {
    double products = 0;
    double squares = 0;
    for (std::size_t i = 1; i < residuals.size(); ++i) {
        if (strays[i - 1] != 0 || strays[i] != 0) continue;
        products += dot(residuals[i - 1], residuals[i]);
        squares += dot(residuals[i], residuals[i]);
    }
    return squares > 0 ? products / squares : 0;
}

}  // namespace polecut
