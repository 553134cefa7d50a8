// Arithmetic modulo one word, without the processor's division.
#pragma once

#include <algorithm>
#include <bit>

#include "support/words.hpp"

namespace exactpoly {

// Divides by multiplying with a reciprocal (Moller and Granlund, "Improved division by
// invariant integers", algorithm 4). Any divisor from 1 to 2^64 - 1 works.
class Divisor {
 public:
  struct Division {
    u64 quotient;
    u64 remainder;
  };

  explicit Divisor(u64 value) : value_(value), shift_(std::countl_zero(value)) {
    require(value != 0, "the modulus must not be zero");
    normalized_ = value << shift_;
    reciprocal_ = low_word(~u128{0} / normalized_);
  }

  [[nodiscard]] u64 value() const { return value_; }

  // The quotient must fit a word: high_word(dividend) < value().
  [[nodiscard]] Division divide(u128 dividend) const {
    dividend <<= shift_ & 63;
    const u128 estimate = wide_product(reciprocal_, high_word(dividend)) + dividend;
    u64 quotient = high_word(estimate) + 1;
    u64 remainder = low_word(dividend) - (quotient * normalized_);
    const u64 overshot = -static_cast<u64>(remainder > low_word(estimate));
    quotient += overshot;
    remainder += overshot & normalized_;
    if (remainder >= normalized_) [[unlikely]] {
      ++quotient;
      remainder -= normalized_;
    }
    return {.quotient = quotient, .remainder = remainder >> shift_};
  }

  // Requires high_word(value) < value().
  [[nodiscard]] u64 reduce(u128 value) const { return divide(value).remainder; }

  // (remainder * 2^64 + limb) mod value(): one step of reducing a long number.
  [[nodiscard]] u64 append(u64 remainder, u64 limb) const {
    return reduce((static_cast<u128>(remainder) << 64) | limb);
  }

  // The operands of the rest are below value().
  [[nodiscard]] u64 multiply(u64 a, u64 b) const { return reduce(wide_product(a, b)); }
  [[nodiscard]] u64 add(u64 a, u64 b) const { return subtract(a, value_ - b); }
  [[nodiscard]] u64 negate(u64 a) const { return subtract(0, a); }
  [[nodiscard]] u64 subtract(u64 a, u64 b) const {
    return a - b + (value_ & -static_cast<u64>(a < b));
  }

  [[nodiscard]] u64 power(u64 base, u64 exponent) const {
    u64 result = reduce(1);
    for (; exponent != 0; exponent >>= 1) {
      if ((exponent & 1) != 0) result = multiply(result, base);
      base = multiply(base, base);
    }
    return result;
  }

  // The sum of a[i] * b[-i] over i < count, reduced once.
  [[nodiscard]] u64 reversed_dot(const u64* a, const u64* b, size_t count) const {
    u128 sum = 0;
    u64 overflows = 0;
    for (size_t i = 0; i < count; ++i) {
      overflows +=
          static_cast<u64>(__builtin_add_overflow(sum, wide_product(a[i], *(b - i)), &sum));
    }
    if (overflows == 0 && high_word(sum) < value_) return reduce(sum);
    // That many products of residues overflow less often than the modulus.
    return append(append(overflows, high_word(sum)), low_word(sum));
  }

 private:
  u64 value_;
  int shift_;
  u64 normalized_ = 0;
  u64 reciprocal_ = 0;
};

}  // namespace exactpoly
