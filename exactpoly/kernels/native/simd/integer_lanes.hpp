// Lazy modular arithmetic on vectors of integers (Harvey, "Faster arithmetic for number-theoretic
// transforms").
//
// With words of B bits and a modulus p < 2^(B-2), a value is
//   loose in [0, 4p), tight in [0, 2p), settled in [0, p).
// DoubleLanes has the same members with ranges of its own, and the transform knows only the names.
#pragma once

#include "limbs/arithmetic.hpp"
#include "simd/vector.hpp"

namespace exactpoly {

// Simd gives the types Word, Vec and Sum (a double-width accumulator), kBits, and:
//   min(a, b)                  lane by lane
//   mul_high(a, b)             the top kBits of a * b, where b is the same in every lane
//   mul_low_add(c, a, b)       c + a * b, right in its low kBits
//   wrap(a)                    the low kBits
//   accumulate(sum, words, b)  sum + load(words) * b; it may read one word more
//   high(sum), low(sum)        the two halves
template <class Simd>
class IntegerLanes : public VectorAccess<Simd> {
  using Base = VectorAccess<Simd>;

 public:
  using Base::splat;
  using typename Base::Constant;
  using typename Base::Factor;
  using typename Base::Vec;
  using typename Base::Word;
  using Sum = typename Simd::Sum;

  // finish() divides by 2 to this power.
  static constexpr int kSumShift = Simd::kBits;

  explicit IntegerLanes(u64 modulus)
      : p_(splat(static_cast<Word>(modulus))),
        twice_p_(p_ + p_),
        minus_p_(Simd::wrap(Vec{} - p_)),
        inverse_(Simd::wrap(splat(static_cast<Word>(word_inverse(modulus))))) {}

  static Constant constant(u64 value, u64 modulus) {
    const u128 quotient = (static_cast<u128>(value) << Simd::kBits) / modulus;
    return {.value = static_cast<Word>(value), .quotient = static_cast<Word>(quotient)};
  }
  static u64 value_of(Constant c, u64 /*modulus*/) { return c.value; }
  static Word from_integer(u64 value) { return static_cast<Word>(value); }
  static u64 to_integer(Word canonical) { return canonical; }

  // Tight operands, loose result.
  [[nodiscard]] Vec add(Vec a, Vec b) const { return a + b; }
  [[nodiscard]] Vec subtract(Vec a, Vec b) const { return a - b + twice_p_; }

  // Loose to tight. A difference that wraps round is large, so the minimum drops it.
  [[nodiscard]] Vec tighten(Vec a) const { return Simd::min(a, a - twice_p_); }
  // The same, at the places where lanes with more headroom skip it.
  [[nodiscard]] Vec ease(Vec a) const { return tighten(a); }
  // Tight to settled.
  [[nodiscard]] Vec trim(Vec a) const { return Simd::min(a, a - p_); }
  // Loose to settled.
  [[nodiscard]] Vec settle(Vec a) const { return trim(tighten(a)); }
  // Loose to [0, p).
  [[nodiscard]] Vec canonical(Vec a) const { return settle(a); }
  // Settled to settled, where p stands for zero.
  [[nodiscard]] Vec negate(Vec a) const { return p_ - a; }

  // Any a < 2^B to tight. The estimated quotient is at most one short (Shoup).
  [[nodiscard]] Vec multiply(Vec a, const Factor& w) const {
    const Vec quotient = Simd::mul_high(a, w.quotient);
    return Simd::wrap(Simd::mul_low_add(Simd::mul_low_add(Vec{}, a, w.value), quotient, minus_p_));
  }

  // sum + a * b with no reduction, which multiply() accepts up to kExactBits bits.
  static constexpr size_t kExactBits = Simd::kBits;
  static Vec multiply_add(Vec sum, Vec a, Vec b) { return Simd::mul_low_add(sum, a, b); }

  // A sum of up to 16 products of settled values, which is at most 16 p^2 < 2^B * 4p.
  static Sum empty_sum() { return Sum{}; }
  static Sum accumulate(Sum sum, const Word* words, Vec b) {
    return Simd::accumulate(sum, words, b);
  }

  // sum / 2^B, tight, for odd p (Montgomery). The multiple of p has the same low half as the sum.
  template <size_t kTerms>
  [[nodiscard]] Vec finish(Sum sum) const {
    static_assert(kTerms <= 16);
    const Vec high = kTerms > 8 ? tighten(Simd::high(sum)) : Simd::high(sum);
    const Vec multiple = Simd::wrap(Simd::mul_low_add(Vec{}, Simd::low(sum), inverse_));
    const Vec difference = high - Simd::mul_high(multiple, p_);
    return Simd::min(difference, difference + p_);
  }

 private:
  Vec p_;
  Vec twice_p_;
  Vec minus_p_;
  Vec inverse_;
};

// The members of Simd that are plain operators when a word uses all its bits.
template <class WordType, class VecType>
struct FullWords {
  using Word = WordType;
  using Vec = VecType;
  static constexpr int kBits = 8 * sizeof(Word);

  static Vec min(Vec a, Vec b) { return a < b ? a : b; }
  static Vec mul_low_add(Vec c, Vec a, Vec b) { return c + (a * b); }
  static Vec wrap(Vec a) { return a; }
};

}  // namespace exactpoly
