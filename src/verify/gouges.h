#pragma once

#include "contact/part.h"
#include "verify/route.h"

namespace polecut::verify {

struct Gouges {
    Extreme deepest;
    std::vector<Fault> faults;
};

/// How deep the cutters go into the part, by exact contact. `precision` (mm) is that of the part's index.
///
/// A depth is how far the part lies inside the tool, or a sharp corner of the tool inside the part. It cannot
/// exceed the tool's radius, so a fault also tells how far its move would have to rise.
Gouges find_gouges(const Route& route, const Part& part, double precision);

/// Where a holder, or a shank that is wider than its cutter, meets the part.
std::vector<Fault> find_holder_hits(const Route& route, const Part& part, double precision);

/// A piece of a tool, with the fault that it is for it to meet the part.
struct Body {
    FaultKind kind;
    Cutter shape;
    double height;  ///< above the tip
};

/// The shank and the holder, as far as the tool tells them.
std::vector<Body> bodies_above(const Tool& tool);

}  // namespace polecut::verify
