#pragma once

#include <optional>
#include <string>
#include <vector>

#include "points/binary_numbers.h"
#include "points/text.h"

namespace polecut {

/// What a PLY file says of the values that follow its header, for a cloud or a mesh alike.
struct PlyHeader {
    struct Property {
        std::string name;
        NumberType type;
        std::optional<NumberType> length_type;  ///< of a list
    };
    struct Element {
        std::string name;
        std::size_t count = 0;
        std::vector<Property> properties;
    };

    std::vector<Element> elements;  ///< those that have any records, in the file's order
    bool binary = false;
    bool big_endian = false;
    std::size_t last_line = 0;  ///< the index of "end_header"
};

bool is_ply(const Text& text);

/// Throws InputError.
PlyHeader read_ply_header(const Text& text);

}  // namespace polecut
