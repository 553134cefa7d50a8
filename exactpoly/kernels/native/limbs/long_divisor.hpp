// Remainders by a number of two limbs or more (Knuth, algorithm D).
#pragma once

#include <vector>

#include "support/divisor.hpp"
#include "support/words.hpp"

namespace exactpoly {

class LongDivisor {
 public:
  static constexpr size_t kFractionBits = 62;

  // The modulus has no sign, and must outlive this object.
  explicit LongDivisor(Words modulus);

  [[nodiscard]] Words modulus() const { return modulus_; }
  [[nodiscard]] size_t limbs() const { return modulus_.size(); }
  [[nodiscard]] size_t work_limbs(size_t number_limbs) const { return number_limbs + limbs() + 2; }

  // The least non-negative residue of a signed number. `out` is at least as long as the modulus.
  void remainder(Words number, u64* work, std::span<u64> out) const;

  // The same for a number from -m to 2m - 1, which is one limb longer than the modulus m.
  void correct(std::span<u64> number, std::span<u64> out) const;

  // These two take a residue that has no sign, and is as long as the modulus.

  // residue = residue * factor, reduced, for a factor below 2^63.
  void scale(std::span<u64> residue, u64 factor) const;

  // residue / modulus * 2^kFractionBits, to within 2.
  [[nodiscard]] u64 fraction(Words residue) const;

 private:
  [[nodiscard]] u64 leading(Words number) const;
  [[nodiscard]] bool is_below_modulus(Words magnitude) const;
  void shift_into(u64* out, Words number) const;
  void cancel_top_limb(u64* window) const;

  Words modulus_;
  size_t shift_;
  std::vector<u64> normalized_;
  Divisor top_;
};

}  // namespace exactpoly
