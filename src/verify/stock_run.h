#pragma once

#include "verify/route.h"

namespace polecut::verify {

struct StockRun {
    Stock stock;  ///< as the program leaves it
    Extreme rapid_into_stock;
    Extreme deepest_cut;
    std::vector<Fault> faults;
};

/// Cuts the block in the program's order. Finds the rapids, shanks, holders and tools at rest that meet it.
StockRun cut_stock(const Route& route, const Box& block);

}  // namespace polecut::verify
