#pragma once

#include <optional>
#include <vector>

#include "toolpath/clearance.h"
#include "toolpath/pass.h"

namespace polecut {

/// Hands out the passes in an order that keeps travel short: the neighbour in the next row while there is one
/// within `reach`, else the nearest of the earliest row that has any left.
class PassOrder {
public:
    PassOrder(std::vector<Pass> passes, const Clearance& clearance, bool one_way, double reach);

    /// The points of the next pass, from where it is best begun; empty when all are cut.
    std::vector<Vec3> next();

private:
    struct Waiting {
        Pass pass;  ///< without points once it is cut
        Box box;
    };

    [[nodiscard]] std::span<Waiting> row(std::size_t number);
    [[nodiscard]] bool is_covered(const Waiting& waiting);
    [[nodiscard]] double distance_to(const Waiting& waiting, double least) const;
    Waiting* nearest_in(std::size_t number, double reach);
    void join_ring(std::vector<Vec3>& ring) const;

    std::vector<Waiting> waiting_;
    const Clearance& clearance_;
    bool one_way_;
    double reach_;
    std::size_t earliest_ = 0;
    std::size_t last_row_ = 0;
    std::optional<Vec3> at_;
};

}  // namespace polecut
