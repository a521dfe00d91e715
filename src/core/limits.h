#pragma once

// The most that polecut takes. Each limit is far above real use: it is there to turn a damaged file or a
// slip of the finger into a quick message, rather than a full memory. docs/limits.md lists them for users.

#include <cstddef>
#include <string>
#include <string_view>

#include "core/errors.h"

namespace polecut::limits {

/// A count that an input may not exceed.
struct Limit {
    std::size_t most;
    std::string_view things;
    std::string_view remedy;

    [[nodiscard]] std::string complaint() const {
        return "more than " + std::to_string(most) + " " + std::string(things) +
               ", which is polecut's limit; " + std::string(remedy);
    }
    /// Throws InputError if the file has more.
    void require(std::size_t count, const std::string& file) const {
        if (count > most) throw InputError(file, complaint());
    }
};

inline constexpr Limit kFileSize{4'000'000'000, "bytes", "check that this is the right file"};
inline constexpr Limit kPoints{20'000'000, "points", "thin them out, or mill the part in pieces"};
inline constexpr Limit kTriangles{20'000'000, "triangles",
                                  "make a coarser mesh, or give a larger --tolerance"};
inline constexpr Limit kCorners{10'000, "corners in one face", "export the mesh as triangles"};
inline constexpr Limit kLines{60'000'000, "lines", "split the file"};
inline constexpr Limit kLineLength{1'000'000, "bytes in one line", "save the file with line ends"};
inline constexpr Limit kWords{1000, "words in one block", "check that this is the program"};
inline constexpr Limit kNesting{32, "levels of nesting", "check that this is the right file"};
inline constexpr Limit kKeys{1000, "keys in one object", "check that this is the right file"};
inline constexpr Limit kExtends{16, "profiles that extend each other", "check whether they go in a circle"};

/// The blocks of an operation and the length of its passes (mm), as estimated before it is planned.
inline constexpr double kMostBlocks = 5e7;
inline constexpr double kLongestPath = 2e8;

/// No number in a file or an option is larger, in mm or in whatever it counts. Map coordinates stay below it.
inline constexpr double kLargestNumber = 1e11;
/// No machine goes further from its origin (mm).
inline constexpr double kFarthestMove = 1e6;
/// No machine cuts a taller part (mm).
inline constexpr double kTallestPart = 5000;
/// Points that all lie within this of each other are one point (mm).
inline constexpr double kSmallestPart = 1e-6;
/// The weight of a pole lies between this and its inverse.
inline constexpr double kHeaviestWeight = 1e9;

}  // namespace polecut::limits
