#pragma once

namespace polecut::bench {

/// The multiply-adds on doubles that one core does in a second, with the instructions that Highway has
/// chosen.
double peak_multiply_adds();

}  // namespace polecut::bench
