#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "poles/surface.h"

namespace polecut {

/// The highest derivative that is wanted.
enum class Order { first = 1, second = 2 };

/// The number of vectors in a jet: the point; du and dv; duu, duv and dvv.
constexpr int term_count(int order) { return (order + 1) * (order + 2) / 2; }

/// A batch of surface points and derivatives, one array per coordinate. Reuse it to save allocations.
class Jets {
public:
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Vec3 point(std::size_t i) const { return term(0, i); }
    [[nodiscard]] Vec3 du(std::size_t i) const { return term(1, i); }
    [[nodiscard]] Vec3 dv(std::size_t i) const { return term(2, i); }
    /// Needs `Order::second`.
    [[nodiscard]] SurfaceJet jet(std::size_t i) const {
        return {term(0, i), term(1, i), term(2, i), term(3, i), term(4, i), term(5, i)};
    }

    /// For the kernels: coordinate c of term k of point i goes to data[(3k + c)·stride + i]. Each array has
    /// room for a whole vector past its end.
    struct Layout {
        double* data;
        std::size_t stride;
    };
    Layout prepare(std::size_t size, Order order) {
        size_ = size;
        // An odd number of cache lines keeps the arrays from competing for the same cache sets.
        stride_ = (((size + 2 * kPerLine - 1) / kPerLine) | 1) * kPerLine;
        if (const std::size_t needed = 3 * term_count(static_cast<int>(order)) * stride_ + kPerLine;
            values_.size() < needed)
            values_.resize(needed);
        // A vector that is stored across two lines takes twice as long.
        first_ =
            (kPerLine - std::bit_cast<std::uintptr_t>(values_.data()) / sizeof(double) % kPerLine) % kPerLine;
        return {&values_[first_], stride_};
    }

private:
    static constexpr std::size_t kPerLine = 8;  ///< of the cache, and of the widest vector

    [[nodiscard]] Vec3 term(std::size_t k, std::size_t i) const {
        const double* x = &values_[first_ + 3 * k * stride_ + i];
        return {x[0], x[stride_], x[2 * stride_]};
    }

    std::vector<double> values_;
    std::size_t first_ = 0;
    std::size_t size_ = 0;
    std::size_t stride_ = 0;
};

}  // namespace polecut
