#pragma once

namespace polecut {

/// From now on, a job that has run for half a second shows its stage and a bar on standard error, if that is
/// a terminal.
void show_progress();

/// Wipes the bar, if there is one, to make way for text.
void clear_progress();

}  // namespace polecut
