#pragma once

#include <string>
#include <vector>

#include "poles/curve.h"

namespace polecut {

/// A DXF drawing in millimetres, with each curve as an exact SPLINE, or as LINEs if it is of degree 1.
std::string dxf_text(const std::vector<PoleCurve>& curves);

}  // namespace polecut
