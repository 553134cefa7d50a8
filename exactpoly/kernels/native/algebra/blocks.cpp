#include "algebra/blocks.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "product/convolve.hpp"
#include "product/short_rows.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

template <class Limb>
BasicRows<Limb> block_of(BasicRows<Limb> rows, size_t size, size_t index) {
  return {.data = rows[index * size], .count = size, .limbs = rows.limbs};
}

// One term of the negated tail of a modulus.
struct Term {
  size_t exponent;
  u64 coefficient;
};

// Long division from the top. `digits` holds the quotient, d places up and between zeros, so that
// each term of the block is finished by one dot product with no tests on its indices.
template <class Sum, class Reduce>
void reduce_range(Words blocks, size_t degree, std::span<const Term> terms, Range range,
                  const Reduce& reduce, u64* out) {
  const size_t size = (2 * degree) - 1;
  std::vector<u64> digits(3 * degree);
  for (size_t index = range.begin; index < range.end; ++index) {
    const u64* const block = &blocks[index * size];
    const auto finished = [&](size_t k) {
      Sum sum = block[k];
      u64 overflows = 0;
      for (const Term& term : terms) {
        const Sum product = static_cast<Sum>(digits[degree + k - term.exponent]) * term.coefficient;
        overflows += static_cast<u64>(__builtin_add_overflow(sum, product, &sum));
      }
      return reduce(sum, overflows);
    };
    for (size_t k = size; k-- > degree;) digits[k] = finished(k);
    for (size_t k = 0; k < degree; ++k) out[(index * degree) + k] = finished(k);
  }
}

}  // namespace

BlockProducts::BlockProducts(size_t a_terms, size_t b_terms, size_t block_count, Range wanted_terms)
    : count(block_count),
      a_size(a_terms / std::max<size_t>(count, 1)),
      b_size(b_terms / std::max<size_t>(count, 1)),
      wanted(wanted_terms) {
  require(a_size != 0 && b_size != 0 && count * a_size == a_terms && count * b_size == b_terms,
          "the operands are not whole blocks");
  require(wanted.begin < wanted.end && wanted.end < a_size + b_size, "no such part of the product");
}

void multiply_blocks(const WordModulus& modulus, Words a, Words b, const BlockProducts& shape,
                     u64* out) {
  for_each_job(shape.count, 60 * (shape.a_size + shape.b_size), [&](size_t index) {
    modulus.multiply(a.subspan(index * shape.a_size, shape.a_size),
                     b.subspan(index * shape.b_size, shape.b_size), shape.wanted,
                     out + (index * shape.wanted.size()));
  });
}

void multiply_blocks(const Engine* engine, size_t digit_bits, const Operand& a, const Operand& b,
                     const BlockProducts& shape, MutableRows out) {
  for_each_job(shape.count, 100 * (shape.a_size + shape.b_size) * out.limbs, [&](size_t index) {
    Operand left = a;
    Operand right = b;
    left.rows = block_of(a.rows, shape.a_size, index);
    right.rows = block_of(b.rows, shape.b_size, index);
    const MutableRows block = block_of(out, shape.wanted.size(), index);
    if (engine == nullptr) {
      short_product(left.rows, right.rows, shape.wanted, block);
    } else {
      multiply_integers(*engine, left, right, digit_bits, shape.wanted, block);
    }
  });
}

void reduce_blocks(const Divisor& modulus, Words blocks, Words tail, u64* out) {
  const size_t degree = tail.size();
  std::vector<Term> terms;
  for (size_t k = 0; k < degree; ++k) {
    if (tail[k] != 0) terms.push_back({.exponent = k, .coefficient = modulus.negate(tail[k])});
  }
  const size_t size = (2 * degree) - 1;
  const u64 n = modulus.value();
  // A sum is below (terms + 1) n^2.
  const bool sums_fit_half = (2 * std::bit_width(n)) + std::bit_width(terms.size()) <= 32;
  for_each_range(blocks.size() / size, size * (12 + (2 * terms.size())), [&](Range range) {
    if (sums_fit_half) {
      // Lemire, Kaser and Kurz: below 2^32, the fraction sum / n times n is the remainder.
      const u64 reciprocal = (~u64{0} / n) + 1;
      const auto reduce = [=](u64 sum, u64 /*overflows*/) {
        return high_word(wide_product(sum * reciprocal, n));
      };
      reduce_range<u64>(blocks, degree, terms, range, reduce, out);
    } else {
      const auto reduce = [divisor = modulus](u128 sum, u64 overflows) {
        if (overflows == 0 && high_word(sum) < divisor.value()) return divisor.reduce(sum);
        return divisor.append(divisor.append(divisor.reduce(overflows), high_word(sum)),
                              low_word(sum));
      };
      reduce_range<u128>(blocks, degree, terms, range, reduce, out);
    }
  });
}

}  // namespace exactpoly
