#include "limbs/long_divisor.hpp"

#include <algorithm>
#include <bit>
#include <ranges>

#include "limbs/arithmetic.hpp"

namespace exactpoly {
namespace {

Words checked(Words modulus) {
  require(modulus.size() >= 2 && modulus.back() != 0, "the modulus must have two limbs or more");
  return modulus;
}

}  // namespace

LongDivisor::LongDivisor(Words modulus)
    : modulus_(checked(modulus)),
      shift_(std::countl_zero(modulus.back())),
      normalized_(modulus.size()),
      top_(shifted_up(modulus.back(), modulus[modulus.size() - 2], shift_)) {
  shift_into(normalized_.data(), modulus);
}

void LongDivisor::remainder(Words number, u64* work, std::span<u64> out) const {
  const size_t size = limbs();
  const Words magnitude = magnitude_of(number, work);
  if (is_below_modulus(magnitude)) {
    for (size_t i = 0; i < out.size(); ++i) out[i] = i < magnitude.size() ? magnitude[i] : 0;
  } else {
    size_t top = magnitude.size();
    work[top] = shifted_up(0, magnitude.back(), shift_);
    shift_into(work, magnitude);
    if (work[top] == 0 && work[top - 1] < top_.value()) --top;
    for (; top >= size; --top) cancel_top_limb(work + top - size);
    for (size_t i = 0; i < out.size(); ++i) {
      out[i] = i < size ? shifted_down(work[i + 1], work[i], shift_) : 0;
    }
  }
  if (is_negative(number) && !significant(out).empty()) {
    negate(out.first(size));
    add_multiple(out.data(), modulus_, 1);
  }
}

void LongDivisor::scale(std::span<u64> residue, u64 factor) const {
  u64 top = multiply_by(residue, factor);
  const u128 head =
      (static_cast<u128>(shifted_up(top, residue.back(), shift_)) << 64) | leading(residue);
  top -= subtract_multiple(residue.data(), modulus_, top_.divide(head).quotient);
  while (top != 0) top += add_multiple(residue.data(), modulus_, 1);
}

u64 LongDivisor::fraction(Words residue) const {
  return top_.divide(static_cast<u128>(leading(residue)) << kFractionBits).quotient;
}

u64 LongDivisor::leading(Words number) const {
  return shifted_up(number[limbs() - 1], number[limbs() - 2], shift_);
}

void LongDivisor::correct(std::span<u64> number, std::span<u64> out) const {
  if (is_negative(number)) {
    add_multiple(number.data(), modulus_, 1);
  } else if (!is_below_modulus(significant(number))) {
    subtract_multiple(number.data(), modulus_, 1);
  }
  for (size_t i = 0; i < out.size(); ++i) out[i] = i < limbs() ? number[i] : 0;
}

bool LongDivisor::is_below_modulus(Words magnitude) const {
  if (magnitude.size() != limbs()) return magnitude.size() < limbs();
  return std::ranges::lexicographical_compare(magnitude | std::views::reverse,
                                              modulus_ | std::views::reverse);
}

// From the top down, so that it works in place.
void LongDivisor::shift_into(u64* out, Words number) const {
  for (size_t i = number.size() - 1; i > 0; --i)
    out[i] = shifted_up(number[i], number[i - 1], shift_);
  out[0] = number[0] << shift_;
}

// The quotient of the top limbs is at most 2 too large. The next limb shows most such cases, and
// any excess that is left is added back.
void LongDivisor::cancel_top_limb(u64* window) const {
  const size_t size = limbs();
  u64 quotient = ~u64{0};
  if (window[size] < top_.value()) {
    const auto head = top_.divide((static_cast<u128>(window[size]) << 64) | window[size - 1]);
    const u64 next = high_word(wide_product(head.quotient, normalized_[size - 2]));
    quotient = head.quotient - static_cast<u64>(next > head.remainder);
  }
  window[size] -= subtract_multiple(window, normalized_, quotient);
  while (window[size] != 0) window[size] += add_multiple(window, normalized_, 1);
}

}  // namespace exactpoly
