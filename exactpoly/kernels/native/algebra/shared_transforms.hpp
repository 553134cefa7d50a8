// Products modulo one word in which a transform serves more than once.
#pragma once

#include <span>
#include <vector>

#include "product/word_modulus.hpp"

namespace exactpoly {

// The steps of a product, apart. At a length that is a power of two it is taken modulo
// x^length - 1. At any other length the whole product must fit.
class ProductSteps {
 public:
  // For sums of up to `terms` products of residues, in transforms of up to `length`.
  ProductSteps(const WordModulus& modulus, size_t terms, size_t length);

  [[nodiscard]] Spectrum blank(size_t length) const { return {*engine_, length}; }
  [[nodiscard]] Spectrum forward(Words words, size_t length) const;

  // If out's length is a power of two, an operand may be longer: its transform begins with the
  // shorter one (see ntt/tree.hpp).
  void multiply(Spectrum& out, const Spectrum& a, const Spectrum& b, bool accumulate = false) const;

  // Writes the coefficients `wanted` of a result of multiply(), which it uses up.
  void finish(Spectrum& product, Range wanted, u64* out) const;

  [[nodiscard]] u128 bytes_needed(size_t length) const {
    return Spectrum::bytes_needed(*engine_, length);
  }

 private:
  template <class Body>
  void for_each_prime(size_t length, const Body& body) const;

  const WordModulus* modulus_;
  const Engine* engine_;
};

// out[i] += terms[i].
void add_into(const Divisor& modulus, u64* out, Words terms);

// out[i] += words[i + j * period] over all j, for i below `count`.
void add_folded(const Divisor& modulus, Words words, size_t period, size_t count, u64* out);

// The cheapest length that gives the coefficients `wanted` of a product of `full` terms, of which
// only the first `size` can be other than zero.
size_t length_for_part(Range wanted, size_t size, size_t full);

// Polynomials that are transformed once, and multiplied by many others.
class KeptFactors {
 public:
  KeptFactors(const WordModulus& modulus, std::span<const Words> factors, size_t length);
  KeptFactors(const KeptFactors&) = delete;
  KeptFactors(KeptFactors&&) = default;
  KeptFactors& operator=(const KeptFactors&) = delete;
  KeptFactors& operator=(KeptFactors&&) = default;
  ~KeptFactors() = default;

  // The coefficients `wanted` of the sum of factors[i] * others[i], over all the others.
  void dot(std::span<const Words> others, Range wanted, u64* out) const;

 private:
  size_t length_;
  ProductSteps steps_;
  std::vector<Spectrum> spectra_;
};

// The coefficients `wanted` of each entry of the product of a 2 by 2 matrix of polynomials and a
// matrix of two rows, all in row order. No entry of the product may have more than `size` terms.
void multiply_by_square(const WordModulus& modulus, std::span<const Words> left,
                        std::span<const Words> right, size_t size, Range wanted,
                        std::span<u64* const> out);

}  // namespace exactpoly
