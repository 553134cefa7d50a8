// The schoolbook product of polynomials with multi-word coefficients, in vector lanes if one of
// them is long enough to fill those.
#pragma once

#include "support/words.hpp"

namespace exactpoly {

// The lanes take a factor of this many terms or more, times one so short that their weights fit.
inline constexpr size_t kFewestLaneRows = 32;
inline constexpr size_t kWidestLaneRow = 256;  // in limbs of the product

// Coefficients `wanted` of a * b.
void short_product(Rows a, Rows b, Range wanted, MutableRows out);

// Their least non-negative residues, for a modulus of two limbs or more.
void short_product(Rows a, Rows b, Range wanted, Words modulus, MutableRows out);

}  // namespace exactpoly
