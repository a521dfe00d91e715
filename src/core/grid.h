#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace polecut {

/// A rectangular table. In `grid(i, j)`, j runs fastest in memory.
template <class T>
class Grid {
public:
    Grid() = default;
    Grid(std::size_t rows, std::size_t columns, const T& value = {})
        : rows_(rows), columns_(columns), cells_(rows * columns, value) {}

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    [[nodiscard]] bool empty() const { return cells_.empty(); }

    T& operator()(std::size_t i, std::size_t j) { return cells_[i * columns_ + j]; }
    const T& operator()(std::size_t i, std::size_t j) const { return cells_[i * columns_ + j]; }

    std::span<T> row(std::size_t i) { return {&cells_[i * columns_], columns_}; }
    [[nodiscard]] std::span<const T> row(std::size_t i) const { return {&cells_[i * columns_], columns_}; }
    std::span<T> cells() { return cells_; }
    [[nodiscard]] std::span<const T> cells() const { return cells_; }

    [[nodiscard]] Grid transposed() const {
        Grid result(columns_, rows_);
        for (std::size_t i = 0; i < rows_; ++i)
            for (std::size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
        return result;
    }

    friend bool operator==(const Grid&, const Grid&) = default;

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<T> cells_;
};

}  // namespace polecut
