#pragma once

#include "contact/part.h"
#include "verify/route.h"

namespace polecut::verify {

struct Remains {
    std::optional<Extreme> within_reach;
    std::optional<Extreme> out_of_reach;  ///< only if it is more
};

/// The most material that stays on the faces that can be seen from above. Points are spread over them, and
/// the search closes in on the worst of each region. A point is within reach if the last tool can touch it
/// without touching the part elsewhere.
Remains find_remains(const Route& route, const Part& part, const CutVolume& cut);

}  // namespace polecut::verify
