// The product of two digit sequences, or a part of it, by as few transforms as will do.
#pragma once

#include <algorithm>

#include "product/digits.hpp"
#include "product/sink.hpp"

namespace exactpoly {

// The digits of a sequence that can reach `wanted` when the other factor has `other_size` digits.
inline Range reaching(Range wanted, size_t size, size_t other_size) {
  return {.begin = minus_or_zero(wanted.begin, other_size - 1), .end = std::min(size, wanted.end)};
}

// Whether the engine's roots of unity reach far enough for operands of these lengths.
bool can_convolve(const Engine& engine, size_t a_size, size_t b_size);

// Writes the digits of a * b in `wanted` to `sink`, from position 0. The caller has chosen primes
// whose product is large enough for them.
void convolve(const Engine& engine, const Digits& a, const Digits& b, Range wanted, Sink& sink);

// Rows `wanted` of the product of two integer polynomials.
void multiply_integers(const Engine& engine, const Operand& a, const Operand& b, size_t digit_bits,
                       Range wanted, MutableRows out);

}  // namespace exactpoly
