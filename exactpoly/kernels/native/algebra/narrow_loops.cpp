#include "algebra/narrow_loops.hpp"

#include <algorithm>
#include <array>

#include "simd/instruction_sets.hpp"

namespace exactpoly {
namespace {

void add_two_multiples(u32* __restrict out, const u32* __restrict in, size_t count, NarrowFactor u,
                       NarrowFactor v, u32 modulus) {
  const u32* const before = in - 1;
  for (size_t i = 0; i < count; ++i) {
    const u64 scaled = (u64{u.quotient} * in[i]) + (u64{v.quotient} * before[i]);
    const u32 term =
        (u.value * in[i]) + (v.value * before[i]) - (static_cast<u32>(scaled >> 32) * modulus);
    const u32 sum = out[i] + std::min(term, term - modulus);
    out[i] = std::min(sum, sum - modulus);
  }
}

using Sums = std::array<u64, kStripWords>;

// Adds term(i, c) to sums[c] for each i < count, and writes them reduced.
template <class Term>
void sum_strip(u32* out, Sums sums, size_t count, const NarrowSums& ring, const Term& term) {
  for (size_t i = 0; i < count;) {
    for (u64& sum : sums) sum = static_cast<u32>(sum) + ((sum >> 32) * ring.radix.value);
    for (const size_t end = i + std::min(count - i, ring.run); i < end; ++i) {
      for (size_t c = 0; c < kStripWords; ++c) sums[c] += term(i, c);
    }
  }
  const u32 p = ring.modulus;
  const auto multiply = [p](u32 a, NarrowFactor w) {
    const u32 product = (a * w.value) - (static_cast<u32>(u64{a} * w.quotient >> 32) * p);
    return std::min(product, product - p);
  };
  for (size_t c = 0; c < kStripWords; ++c) {
    const u32 sum = multiply(static_cast<u32>(sums[c] >> 32), ring.radix) +
                    multiply(static_cast<u32>(sums[c]), ring.one);
    out[c] = std::min(sum, sum - p);
  }
}

void multiply_strips(u32* out, const u32* left, const u32* right, size_t depth,
                     const NarrowSums& ring) {
  for (size_t row = 0; row < kStripRows; ++row) {
    sum_strip(out + (row * kStripWords), {}, depth, ring, [=](size_t i, size_t c) {
      return u64{left[(i * kStripRows) + row]} * right[(i * kStripWords) + c];
    });
  }
}

void add_reversed_dots(u32* out, const u32* a, const u32* b, size_t count, const NarrowSums& ring) {
  Sums start{};
  std::copy_n(out, kStripWords, start.begin());
  sum_strip(out, start, count, ring, [=](size_t i, size_t c) {
    return u64{a[(i * kStripWords) + c]} * (b - (i * kStripWords))[c];
  });
}

void combine_strips(u32* out, const u32* in, size_t count, const StripFactors& factors,
                    const StripModuli& moduli) {
  for (size_t i = 0; i < count; ++i, out += kStripWords, in += kStripWords) {
    const u32* const before = in - kStripWords;
    for (size_t c = 0; c < kStripWords; ++c) {
      const u32 p = moduli.primes[c];
      const u64 sum = (u64{factors.own[c]} * out[c]) + (u64{factors.here[c]} * in[c]) +
                      (u64{factors.before[c]} * before[c]);
      const u32 multiple = static_cast<u32>(sum) * moduli.inverses[c];
      const auto high = static_cast<u32>(sum >> 32);
      const u32 difference = std::min(high, high - p) - static_cast<u32>(u64{multiple} * p >> 32);
      out[c] = std::min(difference, difference + p);
    }
  }
}

void add_words(u64* __restrict out, const u64* __restrict in, size_t count, u64 modulus) {
  for (size_t i = 0; i < count; ++i) out[i] = std::min(out[i] + in[i], out[i] + in[i] - modulus);
}

constexpr NarrowLoops kPortableLoops{.add_two_multiples = add_two_multiples,
                                     .multiply_strips = multiply_strips,
                                     .add_reversed_dots = add_reversed_dots,
                                     .combine_strips = combine_strips,
                                     .add_words = add_words};

NarrowFactor factor_of(u64 value, u64 modulus) {
  return {.value = static_cast<u32>(value), .quotient = static_cast<u32>((value << 32) / modulus)};
}

}  // namespace

NarrowSums::NarrowSums(u64 narrow_modulus)
    : modulus(static_cast<u32>(narrow_modulus)),
      run((~u64{0} - (narrow_modulus << 32)) / ((narrow_modulus - 1) * (narrow_modulus - 1))),
      radix(factor_of((u64{1} << 32) % narrow_modulus, narrow_modulus)),
      one(factor_of(1, narrow_modulus)) {}

const NarrowLoops& narrow_loops() {
#ifdef __x86_64__
  if (instruction_set().name.starts_with("avx512")) return kAvx512NarrowLoops;
  if (instruction_set().name == "avx2") return kAvx2NarrowLoops;
#endif
  return kPortableLoops;
}

}  // namespace exactpoly
