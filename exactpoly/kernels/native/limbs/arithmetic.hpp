// Carries and borrows along one multi-word integer.
#pragma once

#include <algorithm>
#include <bit>

#include "support/words.hpp"

namespace exactpoly {

// Modulo 2^64.
constexpr u64 word_inverse(u64 odd) {
  u64 inverse = odd;  // right to 3 bits, and each Newton step doubles that
  for (int step = 0; step < 5; ++step) inverse *= 2 - (odd * inverse);
  return inverse;
}

// Limb `index` of a two's complement number, however far up.
inline u64 limb_at(Words number, size_t index) {
  return index < number.size() ? number[index] : sign_limb(number.back());
}

inline bool is_negative(Words number) { return sign_limb(number.back()) != 0; }

// The high limb of (high, low) shifted up, and the low limb of it shifted down, by 0 to 63 bits.
inline u64 shifted_up(u64 high, u64 low, size_t shift) {
  return (high << shift) | (low >> 1 >> (63 - shift));
}
inline u64 shifted_down(u64 high, u64 low, size_t shift) {
  return (low >> shift) | (high << 1 << (63 - shift));
}

// Without its leading zero limbs.
inline Words significant(Words magnitude) {
  size_t size = magnitude.size();
  while (size != 0 && magnitude[size - 1] == 0) --size;
  return magnitude.first(size);
}

// The bits that a number takes in two's complement: 1 for 0 and -1.
inline size_t signed_bits(Words number) {
  const u64 sign = sign_limb(number.back());
  size_t top = number.size() - 1;
  while (top != 0 && number[top] == sign) --top;
  return (64 * top) + std::bit_width(number[top] ^ sign) + 1;
}

inline void negate(std::span<u64> number) {
  u64 carry = 1;
  for (u64& limb : number) {
    limb = ~limb + carry;
    carry &= static_cast<u64>(limb == 0);
  }
}

// Writes |number| to `storage`, which is as long, and returns its significant limbs.
inline Words magnitude_of(Words number, u64* storage) {
  if (!is_negative(number)) return significant(number);
  std::ranges::copy(number, storage);
  negate({storage, number.size()});
  return significant({storage, number.size()});
}

// target += addend, modulo the size of the target. It stops where the carry does.
inline void add_signed_into(std::span<u64> target, Words addend) {
  const u64 sign = sign_limb(addend.back());
  u64 carry = 0;
  for (size_t i = 0; i < target.size() && (i < addend.size() || sign + carry != 0); ++i) {
    const u128 sum = static_cast<u128>(target[i]) + limb_at(addend, i) + carry;
    target[i] = low_word(sum);
    carry = high_word(sum);
  }
}

// number *= factor, returning the carry.
inline u64 multiply_by(std::span<u64> number, u64 factor) {
  u64 carry = 0;
  for (u64& limb : number) {
    const WordPair product = multiply_add(limb, factor, carry);
    limb = product.low;
    carry = product.high;
  }
  return carry;
}

// target[0, size) += source * factor, returning the carry.
inline u64 add_multiple(u64* target, Words source, u64 factor) {
  u64 carry = 0;
  for (size_t i = 0; i < source.size(); ++i) {
    const WordPair sum = multiply_add(source[i], factor, target[i]) += carry;
    target[i] = sum.low;
    carry = sum.high;
  }
  return carry;
}

// target[0, size) -= source * factor, returning the borrow.
inline u64 subtract_multiple(u64* target, Words source, u64 factor) {
  u64 borrow = 0;
  for (size_t i = 0; i < source.size(); ++i) {
    const WordPair product = multiply_add(source[i], factor, borrow);
    borrow =
        product.high + static_cast<u64>(__builtin_sub_overflow(target[i], product.low, &target[i]));
  }
  return borrow;
}

// target += a * b, a column at a time (Comba), which stores each limb once.
inline void add_product_by_columns(u64* target, Words a, Words b) {
  u128 sum = 0;
  for (size_t column = 0; column + 1 < a.size() + b.size() || sum != 0; ++column) {
    u64 overflows = 0;
    sum += target[column];
    const size_t end = std::min(column + 1, b.size());
#pragma GCC unroll 4
    for (size_t i = minus_or_zero(column + 1, a.size()); i < end; ++i) {
      overflows +=
          static_cast<u64>(__builtin_add_overflow(sum, wide_product(a[column - i], b[i]), &sum));
    }
    target[column] = low_word(sum);
    sum = (static_cast<u128>(overflows) << 64) | high_word(sum);
  }
}

// target += a * b, all unsigned. The target has room for the sum.
inline void add_product(u64* target, Words a, Words b) {
  constexpr size_t kShortestColumn = 6;
  if (a.size() < b.size()) std::swap(a, b);
  if (b.size() >= kShortestColumn) {
    add_product_by_columns(target, a, b);
    return;
  }
  for (size_t i = 0; i < b.size(); ++i) {
    u64 carry = add_multiple(target + i, a, b[i]);
    for (u64* limb = target + i + a.size(); carry != 0; ++limb) {
      *limb += carry;
      carry = static_cast<u64>(*limb < carry);
    }
  }
}

// out = a + b or a - b, modulo the size of `out`.
inline void add_or_subtract(std::span<u64> out, Words a, Words b, bool subtract) {
  const u64 flip = subtract ? ~u64{0} : 0;
  u64 carry = flip & 1;
  for (size_t i = 0; i < out.size(); ++i) {
    const WordPair sum = (WordPair(limb_at(a, i)) += limb_at(b, i) ^ flip) += carry;
    out[i] = sum.low;
    carry = sum.high;
  }
}

}  // namespace exactpoly
