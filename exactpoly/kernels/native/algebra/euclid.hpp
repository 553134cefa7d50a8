// Euclid's algorithm in quadratic time, over the field modulo a prime word or an extension of it.
#pragma once

#include <vector>

#include "support/divisor.hpp"

namespace exactpoly {

// As in rings/steps.py. Over an extension of degree d, every element is a block of d words.
struct Divisions {
  std::vector<u64> gcd;                  // not monic; right only if the divisions ran to the end
  std::vector<std::vector<u64>> matrix;  // takes the operands to the last two remainders
  std::vector<u64> leading;              // the leading coefficient of each divisor
  std::vector<size_t> drops;             // the degree of each quotient
};

// Divides for as long as the degrees of the quotients sum to at most `budget`. The operands are
// trimmed, and the first is not the shorter. `extension` is the field's monic modulus, or empty.
Divisions euclid(const Divisor& prime, Words extension, Words a, Words b, size_t budget,
                 bool with_matrix);

}  // namespace exactpoly
