// Many sums of short terms times the same long weights, worked out in vector lanes.
//
// That takes mixed-radix digits to limbs, multiplies by a short polynomial, and reduces.
#pragma once

#include <vector>

#include "limbs/long_divisor.hpp"
#include "simd/weighted_sums.hpp"

namespace exactpoly {

// Each points to the same signed term of every sum, within the sizes that simd/weighted_sums.hpp
// allows, and is readable up to a multiple of 32 sums.
using Terms = std::span<const u64* const>;

class Weights {
 public:
  // All zero, for sums modulo 2^(64 * limbs).
  Weights(size_t terms, size_t limbs);

  [[nodiscard]] size_t limbs() const { return parts_.size(); }

  // Gives a term the signed weight * 2^shift.
  void set(size_t term, Words weight, size_t shift) {
    set_part(2 * term, weight, shift);
    set_part((2 * term) + 1, weight, shift + kPartBits);
  }
  void set_part(size_t part, Words weight, size_t shift);

  // Limb j of sum i goes to columns[j * kSumPitch + i], for at most kMostSums sums.
  void apply(Terms terms, size_t count, u64* columns) const;

 private:
  size_t terms_;
  std::vector<u32> halves_;
  std::vector<Range> parts_;
};

// Copies sums of `limbs` limbs from columns to rows, cut or sign-extended to their width.
void columns_to_rows(const u64* columns, size_t limbs, MutableRows out);

// Weights whose sums are wanted as least non-negative residues.
//
// Each weight w also has the fraction w/m, to within 2^-61. The parts add up to less than 2^32, so
// their fractions sum to the quotient to within 2^-29, and its floor joins the terms with the
// weight -m. So at most one m is left to correct.
class ModularWeights {
 public:
  // The divisor must outlive this object.
  ModularWeights(size_t terms, const LongDivisor& divisor);

  // The weight has no sign, is reduced, and is as long as the modulus.
  void set(size_t term, Words weight);

  // At most kMostSums rows. `work` is resized as needed, and worth keeping between calls.
  void apply(Terms terms, std::vector<u64>& work, MutableRows out) const;

 private:
  const LongDivisor* divisor_;
  Weights fractions_;
  Weights weights_;
  std::vector<u64> weight_;
};

}  // namespace exactpoly
