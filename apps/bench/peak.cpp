#include "peak.h"

#include <array>

#include "measure.h"
#include "poles/vector_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "peak.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace polecut::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Runs enough independent chains to keep every unit busy, and returns the number of multiply-adds.
double multiply_add(double factor) {
    constexpr int kChains = 12;
    constexpr int kRounds = 1'000'000;
    const hn::ScalableTag<double> d;
    std::array<decltype(hn::Zero(d)), kChains> sums;
    for (int i = 0; i < kChains; ++i) sums[i] = hn::Iota(d, i);
    const auto scale = hn::Set(d, factor);
    for (int round = 0; round < kRounds; ++round) {
#pragma GCC unroll 12
        for (auto& sum : sums) sum = hn::MulAdd(sum, scale, scale);
    }
    for (const auto& sum : sums) benchmark::DoNotOptimize(hn::GetLane(hn::SumOfLanes(d, sum)));
    return 1.0 * kChains * kRounds * static_cast<double>(hn::Lanes(d));
}

}  // namespace polecut::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace polecut::bench {

double peak_multiply_adds() {
    double count = 0;
    const double seconds = seconds_of([&] { count = POLECUT_DISPATCH(multiply_add)(0.5); });
    return count / seconds;
}

}  // namespace polecut::bench
#endif
