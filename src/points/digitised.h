#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/grid.h"
#include "core/vec.h"

namespace polecut {

/// A point curve (courbe à points): digitised points in their order along it.
struct PointCurve {
    std::vector<Vec3> points;  ///< no two neighbours coincide; a closed curve does not repeat its first point
    std::vector<std::size_t> lines;  ///< for each point its line in the file; 0 where it has none
    bool closed = false;
    std::string file;  ///< the name by which messages call the file that it came from
};

enum class Structure {
    curves,  ///< separate curves, open or closed, that make no surface
    rows,  ///< the sections of one surface, in order; their counts, directions and starting points may differ
    grid,  ///< rows of equal count whose points line up in columns
    cloud,  ///< points of one sheet in no order, held as a single PointCurve
};

/// The points of the input and how they hang together.
struct Digitised {
    Structure structure = Structure::rows;
    std::vector<PointCurve> rows;
    /// Empty, or for a grid 1 at (row, column) where the node was not measured. Such a node has its x and y
    /// and a z of no meaning.
    Grid<char> missing;
    /// The curves came as angle and radius about the origin.
    bool polar = false;

    std::string format;               ///< the format as which the first file was read
    std::vector<std::string> notes;   ///< how it was read, a phrase each
    std::vector<std::size_t> spikes;  ///< the lines of the spikes that were found, whether kept or removed
};

}  // namespace polecut
