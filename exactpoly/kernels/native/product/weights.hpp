// Many sums of short terms times the same long weights, worked out in vector lanes.
//
// That takes mixed-radix digits to limbs, multiplies by a short polynomial, and reduces.
#pragma once

#include <vector>

#include "limbs/long_divisor.hpp"
#include "simd/weighted_sums.hpp"

namespace exactpoly {

// Each points to the same term of every sum: signed, at most 2^kTermBits in size, and readable up
// to a multiple of kTermStep sums.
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

  // One sum for each row of `out`, cut or sign-extended to its width.
  void apply(Terms terms, MutableRows out) const;

 private:
  size_t terms_;
  std::vector<u64> halves_;
  std::vector<Range> parts_;
};

// The same, for least non-negative residues.
//
// Each weight w also has the fraction w/m, to within 2^-61. Those sum to the quotient to within
// 2^-28, and its floor joins the terms with the weight -m. So at most one m is left to correct.
class ModularWeights {
 public:
  static constexpr size_t kMostSums = 128;

  // The divisor must outlive this object.
  ModularWeights(size_t terms, const LongDivisor& divisor);

  // The weight has no sign, is reduced, and is as long as the modulus.
  void set(size_t term, Words weight);

  // At most kMostSums sums. `work` is resized as needed, and worth keeping between calls.
  void apply(Terms terms, std::vector<u64>& work, MutableRows out) const;

 private:
  const LongDivisor* divisor_;
  Weights fractions_;
  Weights weights_;
  std::vector<u64> weight_;
};

}  // namespace exactpoly
