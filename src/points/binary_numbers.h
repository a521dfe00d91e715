#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace polecut {

/// How a binary file stores a number.
struct NumberType {
    char kind = 'F';       ///< Floating, signed Integer or Unsigned
    std::size_t size = 4;  ///< bytes

    [[nodiscard]] bool exists() const {
        if (kind == 'F') return size == 4 || size == 8;
        return (kind == 'I' || kind == 'U') && std::has_single_bit(size) && size <= 8;
    }

    /// The number with which `bytes` begin.
    [[nodiscard]] double read(std::string_view bytes, bool big_endian) const {
        std::uint64_t bits = 0;
        for (std::size_t k = 0; k < size; ++k)
            bits = bits << 8 | static_cast<unsigned char>(bytes[big_endian ? k : size - 1 - k]);
        if (kind == 'F')
            return size == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                             : std::bit_cast<double>(bits);
        const std::size_t spare = 64 - 8 * size;
        return kind == 'U' ? static_cast<double>(bits)
                           : static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
    }
};

}  // namespace polecut
