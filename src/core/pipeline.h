#pragma once

#include <functional>

namespace polecut {

/// Calls `prepare` until it returns nothing, and does the pieces of work that it returns, in their order. One
/// thread prepares ahead while another works.
void pipeline(const std::function<std::function<void()>()>& prepare);

}  // namespace polecut
