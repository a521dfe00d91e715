#pragma once

#include <optional>
#include <string>

#include "job/input.h"
#include "job/measure.h"

namespace polecut {

/// What `info` and `fit` tell of an input.
class Description {
public:
    /// `fit` leaves out the search for the tightest bends. The input must outlive the description.
    enum class Depth { fit, info };

    Description(const Input& input, Depth depth);

    /// A few lines for the person at the shell.
    [[nodiscard]] std::string text() const;
    /// The same as JSON: `polecut-fit` or `polecut-info`.
    [[nodiscard]] std::string json(const Warnings& warnings) const;

private:
    const Input& input_;
    Depth depth_;
    Box extent_;
    std::optional<TightestBend> hollow_;
    std::optional<TightestBend> turn_;
};

}  // namespace polecut
