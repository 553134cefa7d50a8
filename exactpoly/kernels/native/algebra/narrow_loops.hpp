// The inner loops of Euclid's algorithm, matrix products and trees, for a modulus below 2^31.
#pragma once

#include <array>

#include "support/words.hpp"

namespace exactpoly {

inline constexpr u64 kNarrowLoopLimit = u64{1} << 31;
inline constexpr size_t kStripWords = 16;
inline constexpr size_t kStripRows = 4;

// A multiplier, with floor(value * 2^32 / modulus).
struct NarrowFactor {
  u32 value;
  u32 quotient;
};

// How sums of products stay within a word: after each `run` of them, the high half is replaced by
// its product with `radix`, which is 2^32 reduced. That leaves less than 2^32 times the modulus.
struct NarrowSums {
  explicit NarrowSums(u64 narrow_modulus);

  u32 modulus;
  size_t run;
  NarrowFactor radix;
  NarrowFactor one;
};

using Strip = std::array<u32, kStripWords>;

// An odd modulus for each lane, and its inverse modulo 2^32.
struct StripModuli {
  Strip primes;
  Strip inverses;
};

struct StripFactors {
  Strip own;
  Strip here;
  Strip before;
};

struct NarrowLoops {
  // out[i] += u * in[i] + v * in[i - 1], reduced, for i below `count` rounded up to a strip.
  //
  // The two quotients each fall short by less than in[i] / 2^32 < 1/2, and rounding their sum down
  // loses less than 1. So the estimate leaves less than twice the modulus, which fits 32 bits.
  void (*add_two_multiples)(u32* out, const u32* in, size_t count, NarrowFactor u, NarrowFactor v,
                            u32 modulus);

  // out[r][c] = the sum over i < depth of left[i][r] * right[i][c], reduced, for kStripRows values
  // of r and kStripWords of c.
  void (*multiply_strips)(u32* out, const u32* left, const u32* right, size_t depth,
                          const NarrowSums& ring);

  // out[c] += the sum over i < count of a[i][c] * b[-i][c], reduced, for kStripWords values of c.
  void (*add_reversed_dots)(u32* out, const u32* a, const u32* b, size_t count,
                            const NarrowSums& ring);

  // out[i] = (own * out[i] + here * in[i] + before * in[i - 1]) / 2^32, reduced, on `count` strips.
  //
  // The sum is below 3 p^2, so it fits a word and its high half is below 1.5 p (Montgomery).
  void (*combine_strips)(u32* out, const u32* in, size_t count, const StripFactors& factors,
                         const StripModuli& moduli);

  // out[i] += in[i], reduced, on whole words.
  void (*add_words)(u64* out, const u64* in, size_t count, u64 modulus);
};

// Those of the instruction set in use.
const NarrowLoops& narrow_loops();

extern const NarrowLoops kAvx2NarrowLoops;
extern const NarrowLoops kAvx512NarrowLoops;

}  // namespace exactpoly
