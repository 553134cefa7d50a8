// What the rest of the core sees of the transform, whatever the instruction set.
//
// A product takes five steps: load the digits of each operand modulo every prime; transform both
// forward; multiply; transform back; and combine the residues of each coefficient. ntt/tree.hpp
// explains the transform itself.
#pragma once

#include <vector>

#include "support/divisor.hpp"
#include "support/memory.hpp"
#include "support/words.hpp"

namespace exactpoly {

inline constexpr u64 kNarrowLimit = u64{1} << 30;  // see simd/integer_lanes.hpp
inline constexpr u64 kWideLimit = u64{7} << 47;    // see simd/double_lanes.hpp
inline constexpr size_t kMostPrimes = 48;
inline constexpr size_t kMostLanes = 16;
inline constexpr size_t kMostDigitBits = 50 * kMostPrimes;

// Digits go in and come out this many at a time, so that they stay in the first-level cache.
inline constexpr size_t kTile = 128;

inline constexpr size_t kLongestShortFactor = 512;

// Up to kTile integers of `bits` bits, or with no bits and no sign, zeros. Limb j of the i-th is
// limbs[j * kTile + i].
struct DigitTile {
  const u64* limbs;
  size_t count;
  size_t bits;
  bool is_signed;
};

class Engine;

// One polynomial modulo each of an engine's primes, before or after its transform.
class Spectrum {
 public:
  // The length must come from ntt/lengths.hpp.
  Spectrum(const Engine& engine, size_t length);

  static u128 bytes_needed(const Engine& engine, size_t length);

  [[nodiscard]] size_t length() const { return length_; }

  template <class Word>
  [[nodiscard]] Word* residues(size_t prime) const {
    return storage_.as<Word>() + (prime * pitch(length_));
  }

 private:
  // The gap lets four vectors be read past the end, and keeps the primes out of each other's cache
  // sets.
  static size_t pitch(size_t length) { return length + (5 * kMostLanes); }

  size_t length_;
  Buffer storage_;
};

// Transforms modulo a list of primes, on one instruction set. Any number of threads may share it.
class Engine {
 public:
  Engine(Words primes, size_t word_bytes, size_t lanes);
  Engine(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine& operator=(Engine&&) = delete;
  virtual ~Engine();

  [[nodiscard]] Words primes() const { return primes_; }
  [[nodiscard]] size_t word_bytes() const { return word_bytes_; }
  [[nodiscard]] size_t longest_transform() const { return longest_transform_; }
  [[nodiscard]] u64 modulus_limit() const { return word_bytes_ == 4 ? kNarrowLimit : kWideLimit; }

  // The rough cost of one transform modulo one prime.
  [[nodiscard]] size_t transform_cycles(size_t length) const;

  // Sets the coefficients from `at`, a multiple of kTile, modulo every prime.
  virtual void load(Spectrum& spectrum, size_t at, const DigitTile& digits) const = 0;

  // The first `filled` coefficients have been loaded, and the rest count as zero.
  virtual void forward(size_t prime, Spectrum& spectrum, size_t filled) const = 0;

  // out = a * b, or out += a * b, on forward transforms of one length. `out` may be an operand.
  virtual void multiply(size_t prime, Spectrum& out, const Spectrum& a, const Spectrum& b,
                        bool accumulate) const = 0;

  // Takes the result of multiply() back to coefficients, for mixed_radix() or reduce().
  virtual void inverse(size_t prime, Spectrum& spectrum) const = 0;

  // forward(), multiply() by `other` and inverse(), in fewer passes over memory. For a square,
  // `other` is the spectrum itself.
  virtual void convolve(size_t prime, Spectrum& spectrum, size_t filled,
                        const Spectrum& other) const = 0;

  // Writes up to kTile coefficients as d0 + p0 (d1 + p1 (d2 + ...)) with 0 <= dj < pj. Digit j of
  // the i-th goes to digits[j * kTile + i].
  virtual void mixed_radix(const Spectrum& spectrum, Range range, u64* digits) const = 0;

  // Writes coefficients, taken as non-negative, modulo a word.
  virtual void reduce(const Spectrum& spectrum, Range range, const Divisor& divisor,
                      u64* out) const = 0;

  // Coefficients `wanted` of a product modulo a number below modulus_limit(), by the schoolbook.
  // It uses the lanes and not the primes. The shorter factor has at most kLongestShortFactor terms.
  virtual void short_product(Words longer, Words shorter, Range wanted, u64 modulus,
                             u64* out) const = 0;

 private:
  std::vector<u64> primes_;
  size_t word_bytes_;
  size_t lanes_;
  size_t longest_transform_;
};

}  // namespace exactpoly
