#pragma once

#include <optional>
#include <span>
#include <vector>

#include "contact/part.h"

namespace polecut {

/// Where a guide would put the tool, before the rest of the part has had its say.
struct Proposal {
    Vec3 tip;
    Vec3 contact;  ///< the point of the part that the tool is to touch there
    Vec3 normal;   ///< of the part at that point, toward the tool
    Vec3 tangent;  ///< the derivative of the contact by the guide's parameter
};

/// A curve that a strategy proposes for the tool to follow. The stepper turns it into moves.
///
/// A guide either places the tool against a surface, or runs below the part in a straight line and leaves the
/// tool to come to rest on it.
class Guide {
public:
    virtual ~Guide() = default;

    [[nodiscard]] virtual Interval range() const = 0;
    /// Replaces `proposals` with those at these rising parameters.
    virtual void propose(std::span<const double> parameters, std::vector<Proposal>& proposals) = 0;

    /// Whether the tool has work at a proposal, given the contact that lifts it from there, if any.
    [[nodiscard]] virtual bool wants(const Proposal& proposal, const std::optional<Contact>& rest) const = 0;

    /// The parameters inside a step at which its chord must be compared with the proposals.
    [[nodiscard]] virtual std::vector<double> checkpoints(Interval step) const = 0;
    /// A straight guide needs no checkpoints: its chords are proved to stay near the part instead.
    [[nodiscard]] virtual bool is_straight() const = 0;
};

}  // namespace polecut
