#pragma once

#include <vector>

#include "contact/stock.h"
#include "core/errors.h"
#include "toolpath/clearance.h"
#include "toolpath/operation.h"
#include "toolpath/toolpath.h"

namespace polecut {

/// Material within this distance of a tool's side is only grazed, and is no part of its depth of cut (mm).
double graze(const Operation& operation);

/// What is left of the block, from one operation to the next.
///
/// It is held twice. The exact heights at the nodes of a grid tell how deep a feed move cuts. A rapid must
/// also miss what stands between the nodes, so it is tested against an envelope, which a narrower tool cuts.
class RemainingStock {
public:
    /// The grid is fine enough for the tools of these operations. Unless the block `is_given`, it is only the
    /// part's box, which may have been cleared before.
    RemainingStock(const Box& block, bool is_given, const std::vector<Operation>& operations);

    [[nodiscard]] const Stock& exact() const { return exact_; }
    [[nodiscard]] const Box& block() const { return exact_.block(); }
    [[nodiscard]] bool is_whole() const { return !roughed_ && !finished_; }
    [[nodiscard]] bool is_roughed() const { return roughed_; }

    /// The deepest that a move would cut, along the tool's axis.
    [[nodiscard]] Bite bite(const Operation& operation, const Segment& move) const;
    /// Whether the tool, at `tip`, is sure to meet no material more than `depth` above its underside.
    [[nodiscard]] bool is_clear(const Tool& tool, const Vec3& tip, double depth) const;
    /// A height of the tip at which a level move clears the stock and the part, with its shank and holder.
    [[nodiscard]] double clear_height(const Tool& tool, const Clearance& clearance, Vec2 from, Vec2 to) const;

    /// Removes what a roughing move cuts, and raises `deepest` to its `bite`. Throws PromiseError if the
    /// shank or the holder would meet the stock.
    void rough(const Operation& operation, const Segment& move, Bite& deepest);
    /// Removes what a finishing operation cuts. Warns if it cuts deeper than its flutes, or than its
    /// step-down below the allowance. On stock that was given or roughed, throws as `rough` does.
    void finish(const Operation& operation, const Toolpath& toolpath, Warnings& warnings);

private:
    void require_bodies_clear(const Tool& tool, const Segment& move) const;

    Stock exact_;
    Stock envelope_;        ///< at each node, no lower than any material that is nearer to it than to another
    double allowance_ = 0;  ///< what the last roughing left
    bool follows_finishing_ = false;  ///< that is slow, and only tells of limits that are known
    bool is_given_;
    bool roughed_ = false;
    bool finished_ = false;
};

/// The block, if an operation roughs it or has flutes, a step-down or a holder to mind. Other jobs do not pay
/// for it.
std::optional<RemainingStock> stock_to_follow(const Box& block, bool is_given,
                                              const std::vector<Operation>& operations);

}  // namespace polecut
