#pragma once

#include <string>

#include "poles/model.h"

namespace polecut {

// Each writes the model's surfaces and patches as B-spline faces and its curves as B-spline curves, in
// millimetres and with sixteen digits. The same model gives the same bytes.

std::string step_text(const Model& model);
std::string iges_text(const Model& model);

}  // namespace polecut
