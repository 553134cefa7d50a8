#include "algebra/long_division.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "limbs/arithmetic.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

constexpr const char* kNoInverse = "a leading coefficient has no inverse";

// The cofactors alternate in sign, so only their magnitudes are kept.
u64 inverse_by_divisions(u64 value, u64 modulus) {
  u64 previous = modulus;
  u64 previous_cofactor = 0;
  u64 cofactor = 1;
  bool is_negative = false;
  while (value > 1) {
    const u64 quotient = previous / value;
    previous = std::exchange(value, previous % value);
    previous_cofactor = std::exchange(cofactor, previous_cofactor + (quotient * cofactor));
    is_negative = !is_negative;
  }
  require(value == 1, kNoInverse);
  return is_negative ? modulus - cofactor : cofactor;
}

// The binary gcd, for an odd modulus below 2^63 and a value from 1 up to it (Kaliski). Throughout,
// a s + b r is the modulus, which bounds r and s. Modulo it, value * s is b 2^k and value * r is
// -a 2^k, or both have the other sign if `flipped` is set.
u64 inverse_by_shifts(u64 value, u64 modulus) {
  int k = std::countr_zero(value);
  u64 a = modulus;
  u64 b = value >> k;
  u64 r = 0;
  u64 s = 1;
  u64 flipped = 0;
  while (a != b) {
    // The larger becomes a. Masks do that, since a branch could not be predicted.
    const u64 difference = a - b;
    const int zeros = std::countr_zero(difference);
    const u64 swap = -(difference >> 63);
    const u64 of_smaller = s ^ ((r ^ s) & swap);
    b += difference & swap;
    a = ((difference ^ swap) - swap) >> zeros;
    r += s;
    s = of_smaller << zeros;
    flipped ^= swap;
    k += zeros;
  }
  require(a == 1, kNoInverse);
  // Adding a multiple of the modulus makes it divisible by a power of two (Montgomery).
  const u64 minus_inverse = -word_inverse(modulus);
  u64 inverse = flipped != 0 ? r : s;
  for (; k > 0; k -= 63) {
    const int bits = std::min(k, 63);
    const u64 multiple = (inverse * minus_inverse) & ((u64{1} << bits) - 1);
    inverse = low_word((wide_product(multiple, modulus) + inverse) >> bits);
  }
  return inverse;
}

}  // namespace

u64 invert_word(u64 value, u64 modulus) {
  const bool suits_shifts = modulus % 2 == 1 && modulus >> 63 == 0 && 1 < value && value < modulus;
  return suits_shifts ? inverse_by_shifts(value, modulus) : inverse_by_divisions(value, modulus);
}

// Each term is one dot product with the terms above it, so it is reduced once.
void long_quotient(const Divisor& modulus, Words top, Words g, u64 unit, u64* quotient) {
  const Divisor divisor = modulus;
  const size_t degree = g.size() - 1;
  size_t work = 0;
  for (size_t i = top.size(); i-- > 0;) {
    const size_t count = std::min(degree, top.size() - 1 - i);
    u64 term = top[i];
    if (count != 0) {
      term = divisor.subtract(term, divisor.reversed_dot(quotient + i + 1, &g[degree - 1], count));
    }
    quotient[i] = unit == 1 ? term : divisor.multiply(term, unit);
    work += count + 16;
    if (work > kPieceCycles) {
      work = 0;
      check_interrupt();
    }
  }
}

void long_divide(const WordModulus& modulus, Words f, Words g, u64 unit, u64* quotient,
                 u64* remainder) {
  const Divisor divisor = modulus.divisor();
  const size_t degree = g.size() - 1;
  const Words top = f.subspan(degree);
  long_quotient(divisor, top, g, unit, quotient);
  modulus.multiply({quotient, std::min(top.size(), degree)}, g, {.begin = 0, .end = degree},
                   remainder);
  for (size_t i = 0; i < degree; ++i) remainder[i] = divisor.subtract(f[i], remainder[i]);
}

}  // namespace exactpoly
