// Exact modular arithmetic on vectors of doubles, by fused multiply-add.
//
// Every value is an integer of either sign, and the modulus p is below 7 * 2^47. A value is
//   loose up to 2^52 (more than 4.57 p), tight up to 0.63 p, settled up to 0.52 p.
//
// multiply(a, w), for loose a and |w| <= p/2: the stored w/p is off by at most 2^-55, so the
// rounded quotient q is within 1/2 + |a| 2^-55 of aw/p, and r = aw - qp is at most that many times
// p: tight. With h the rounded aw, the error l = aw - h is a double of at most 2^48, and h - qp =
// r - l is an integer below 2^53. So both multiply-adds are exact.
//
// Forward butterflies take inputs up to 2^51, so a sum of two is loose. They tighten one input of
// four, and give outputs up to (0.51 + 2 * 0.63) p, which is less than that again.
// Inverse butterflies take inputs up to 1.13 p. Their differences, up to 2.26 p, give products up
// to 0.562 p, and the one output that is left as a sum of two products is again within 1.13 p. The
// sum of all four inputs, 4.52 p, is loose. That is what sets the limit on p.
//
// All of it needs rounding to nearest, and a compiler that fuses nothing by itself.
#pragma once

#include <bit>

#include "simd/vector.hpp"

namespace exactpoly {

// Simd gives the types Word (double) and Vec, and fma(a, b, c) = a * b + c with one rounding.
template <class Simd>
class DoubleLanes : public VectorAccess<Simd> {
  using Base = VectorAccess<Simd>;

 public:
  using Base::load;
  using Base::splat;
  using typename Base::Constant;
  using typename Base::Factor;
  using typename Base::Vec;
  using typename Base::Word;
  struct Sum {
    Vec high;
    Vec low;
  };

  static constexpr int kSumShift = 0;

  explicit DoubleLanes(u64 modulus)
      : p_(splat(static_cast<Word>(modulus))), inverse_(splat(1 / static_cast<Word>(modulus))) {}

  static Constant constant(u64 value, u64 modulus) {
    const auto least = static_cast<i64>(2 * value > modulus ? value - modulus : value);
    return {.value = static_cast<Word>(least),
            .quotient = static_cast<Word>(least) / static_cast<Word>(static_cast<i64>(modulus))};
  }
  static u64 value_of(Constant c, u64 modulus) {
    return static_cast<u64>(static_cast<i64>(c.value)) + (c.value < 0 ? modulus : 0);
  }

  // Through the bits of 2^52 + n, since AVX2 cannot convert 64-bit integers.
  static Word from_integer(u64 value) {
    return std::bit_cast<Word>(std::bit_cast<u64>(0x1p52) | value) - 0x1p52;
  }
  static u64 to_integer(Word canonical) {
    return std::bit_cast<u64>(canonical + 0x1p52) - std::bit_cast<u64>(0x1p52);
  }

  [[nodiscard]] Vec add(Vec a, Vec b) const { return a + b; }
  [[nodiscard]] Vec subtract(Vec a, Vec b) const { return a - b; }

  // Any integer up to 2^53, whose quotient by p is below 2^51, to at most p/2 + 1.
  [[nodiscard]] Vec tighten(Vec a) const { return Simd::fma(-rounded_product(a, inverse_), p_, a); }
  [[nodiscard]] Vec ease(Vec a) const { return a; }
  // Only used on the product of a settled value, which is at most 0.515 p already.
  [[nodiscard]] Vec trim(Vec a) const { return a; }
  [[nodiscard]] Vec settle(Vec a) const { return tighten(a); }
  [[nodiscard]] Vec canonical(Vec a) const {
    const Vec least = tighten(a);
    return least + (least < Vec{} ? p_ : Vec{});
  }
  [[nodiscard]] Vec negate(Vec a) const { return -a; }

  [[nodiscard]] Vec multiply(Vec a, const Factor& w) const {
    const Vec high = a * w.value;
    const Vec low = Simd::fma(a, w.value, -high);
    return Simd::fma(-rounded_product(a, w.quotient), p_, high) + low;
  }

  // sum + a * b with no reduction, which multiply() accepts up to kExactBits bits.
  static constexpr size_t kExactBits = 52;
  static Vec multiply_add(Vec sum, Vec a, Vec b) { return Simd::fma(a, b, sum); }

  // A sum of up to 8 products of settled values, which is below 2^101. Offset by kSumBias, `high`
  // keeps it to a multiple of 2^50, and `low` collects the errors, each at most 2^49.
  static Sum empty_sum() { return {.high = splat(kSumBias), .low = -Vec{}}; }
  static Sum accumulate(Sum sum, const Word* words, Vec b) {
    const Vec a = load(words);
    const Vec high = Simd::fma(a, b, sum.high);
    return {.high = high, .low = sum.low + Simd::fma(a, b, sum.high - high)};
  }
  template <size_t kTerms>
  [[nodiscard]] Vec finish(Sum sum) const {
    static_assert(kTerms <= 8);
    // The quotient of `high` is below 2^51, and its remainder comes out exact and below p.
    return tighten(tighten(sum.high - splat(kSumBias)) + sum.low);
  }

 private:
  static constexpr Word kSumBias = 0x1.8p102;
  static constexpr Word kRoundingBias = 0x1.8p52;

  // The integer nearest a * b, for |a * b| <= 2^51.
  static Vec rounded_product(Vec a, Vec b) {
    return Simd::fma(a, b, splat(kRoundingBias)) - splat(kRoundingBias);
  }

  Vec p_;
  Vec inverse_;
};

}  // namespace exactpoly
