// The scalar arithmetic of ntt/radix2.hpp, modulo any odd number of one word or several.
//
// A twiddle is stored times R, the power of 2^64 that the words span. Montgomery's product divides
// by R again, so the values themselves stay plain residues in [0, p).
#pragma once

#include <algorithm>
#include <array>

#include "limbs/arithmetic.hpp"
#include "support/divisor.hpp"

namespace exactpoly {

class WordField {
 public:
  using Vec = u64;
  static constexpr size_t kLanes = 1;
  static constexpr size_t kButterflyCycles = 5;
  struct Constant {
    u64 value;
    u64 over_p;  // value / p modulo 2^64
  };
  using Factor = Constant;

  explicit WordField(u64 modulus) : p_(modulus), inverse_(word_inverse(modulus)) {}

  static constexpr size_t limbs() { return 1; }
  [[nodiscard]] Constant constant(const u64* row) const {
    const u64 value = p_.append(*row, 0);
    return {.value = value, .over_p = value * inverse_};
  }
  static Factor splat(Constant c) { return c; }
  static Vec read(const u64* row) { return *row; }
  static void write(u64* row, Vec a) { *row = a; }

  // The multiple of p has the same low word as the product, and both high words are below p.
  [[nodiscard]] Vec multiply(Vec a, const Factor& w) const {
    return subtract(high_word(wide_product(a, w.value)),
                    high_word(wide_product(a * w.over_p, p_.value())));
  }
  void butterfly(Vec& a, Vec& b, const Factor& w) const {
    const u64 product = multiply(b, w);
    b = subtract(a, product);
    a = subtract(a, p_.value() - product);
  }

 private:
  [[nodiscard]] u64 subtract(u64 a, u64 b) const { return p_.subtract(a, b); }

  Divisor p_;
  u64 inverse_;
};

// For a modulus of up to kLimbs limbs. A row may be narrower, or wider by limbs that are zero.
template <size_t kLimbs>
class LongField {
 public:
  using Vec = std::array<u64, kLimbs>;
  using Constant = Vec;
  using Factor = Vec;
  static constexpr size_t kLanes = 1;
  static constexpr size_t kButterflyCycles = 8 * kLimbs * kLimbs;

  LongField(Words modulus, size_t row_limbs)
      : row_limbs_(row_limbs), minus_inverse_(-word_inverse(modulus[0])) {
    std::ranges::copy(modulus, p_.begin());
    for (size_t bit = 0; bit < 128 * kLimbs; ++bit) r_squared_ = add(r_squared_, r_squared_);
  }

  [[nodiscard]] size_t limbs() const { return row_limbs_; }
  [[nodiscard]] Constant constant(const u64* row) const { return multiply(read(row), r_squared_); }
  static Factor splat(const Constant& c) { return c; }
  [[nodiscard]] Vec read(const u64* row) const {
    Vec a;
    for (size_t i = 0; i < kLimbs; ++i) a[i] = i < row_limbs_ ? row[i] : 0;
    return a;
  }
  void write(u64* row, const Vec& a) const {
    for (size_t i = 0; i < row_limbs_; ++i) row[i] = i < kLimbs ? a[i] : 0;
  }

  // Column by column, with the multiple of p chosen to clear each low column. The sum of both
  // products is below 2pR, so one subtraction of p finishes.
  [[nodiscard]] Vec multiply(const Vec& a, const Factor& w) const {
    Vec multiple;
    Vec high;
    Column column;
#pragma GCC unroll 16
    for (size_t k = 0; k < 2 * kLimbs; ++k) {
#pragma GCC unroll 8
      for (size_t i = 0; i < kLimbs; ++i) {
        if (i > k || k - i >= kLimbs) continue;
        column.add(a[i], w[k - i]);
        if (i == k) multiple[i] = low_word(column.sum) * minus_inverse_;
        column.add(multiple[i], p_[k - i]);
      }
      const u64 limb = column.shift();
      if (k >= kLimbs) high[k - kLimbs] = limb;
    }
    return reduced(high, column.shift());
  }
  void butterfly(Vec& a, Vec& b, const Factor& w) const {
    const Vec product = multiply(b, w);
    b = a;
    add_masked(b, p_, -subtract_from(b, product));
    a = add(a, product);
  }

 private:
  struct Column {
    u128 sum = 0;
    u64 overflows = 0;

    void add(u64 a, u64 b) {
      overflows += static_cast<u64>(__builtin_add_overflow(sum, wide_product(a, b), &sum));
    }
    u64 shift() {
      const u64 limb = low_word(sum);
      sum = (static_cast<u128>(overflows) << 64) | high_word(sum);
      overflows = 0;
      return limb;
    }
  };

  // a += b & mask, returning the carry.
  static u64 add_masked(Vec& a, const Vec& b, u64 mask) {
    u64 carry = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < kLimbs; ++i) {
      const bool first = __builtin_add_overflow(a[i], b[i] & mask, &a[i]);
      carry =
          static_cast<u64>(first) + static_cast<u64>(__builtin_add_overflow(a[i], carry, &a[i]));
    }
    return carry;
  }

  // a -= b, returning the borrow.
  static u64 subtract_from(Vec& a, const Vec& b) {
    u64 borrow = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < kLimbs; ++i) {
      const bool first = __builtin_sub_overflow(a[i], b[i], &a[i]);
      borrow =
          static_cast<u64>(first) + static_cast<u64>(__builtin_sub_overflow(a[i], borrow, &a[i]));
    }
    return borrow;
  }

  // From below 2p, with `top` as one more limb, to below p.
  [[nodiscard]] Vec reduced(const Vec& a, u64 top) const {
    Vec less = a;
    const u64 keep = top - subtract_from(less, p_);
#pragma GCC unroll 8
    for (size_t i = 0; i < kLimbs; ++i) less[i] ^= (less[i] ^ a[i]) & keep;
    return less;
  }

  [[nodiscard]] Vec add(Vec a, const Vec& b) const {
    const u64 carry = add_masked(a, b, ~u64{0});
    return reduced(a, carry);
  }

  Vec p_{};
  Vec r_squared_{1};
  size_t row_limbs_;
  u64 minus_inverse_;
};

}  // namespace exactpoly
