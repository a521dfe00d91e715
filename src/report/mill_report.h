#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/errors.h"
#include "machine/cycle_time.h"
#include "smoothing/smooth.h"
#include "toolpath/plan.h"

namespace polecut {

/// The figures of a milling job.
struct MillReport {
    std::optional<FitReport> fit;  ///< if the input was points
    Profile profile;
    Plans plans;
    std::vector<CycleTime> times;       ///< of each operation
    std::vector<std::string> programs;  ///< the names of the files

    [[nodiscard]] ToolpathTotals totals() const;
    [[nodiscard]] double seconds() const;
};

/// A few lines for the person at the shell.
std::string summary_text(const MillReport& report);

/// The same as a `polecut-report` JSON file.
std::string report_json(const MillReport& report, const Warnings& warnings);

}  // namespace polecut
