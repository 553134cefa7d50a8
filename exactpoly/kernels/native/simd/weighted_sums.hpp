// The loop behind product/weights.hpp, with one number in each 64-bit lane.
//
// A term is split into two parts, the low one of 24 bits, and a limb of a weight into two signed
// halves of at most 2^31. While the sizes of the parts add up to at most 255 * 2^24, a sum of
// products and a carry fits a lane. That allows 127 terms of 48 bits, or 51 of 50 bits.
#pragma once

#include <array>
#include <cstring>

#include "support/words.hpp"

namespace exactpoly {

inline constexpr size_t kPartBits = 24;
inline constexpr size_t kTermBits = 2 * kPartBits;
inline constexpr size_t kMostTerms = 127;

// Sums are worked out up to this many at a time, and written limb by limb at this pitch, which
// keeps the limbs out of each other's cache sets.
inline constexpr size_t kMostSums = 128;
inline constexpr size_t kSumPitch = kMostSums + 8;

struct WeightTable {
  BasicRows<const u32> halves;  // row j holds the two halves of limb j, for each part's weight
  const Range* parts;           // for each limb, the parts whose halves are not both zero
};

// Limb j of sum i goes to out[j * kSumPitch + i]. It works past `count` to a multiple of 32.
using WeightedSumsLoop = void(const WeightTable& table, const u64* const* terms, size_t count,
                              u64* out);

// Simd gives the unsigned type Vec, spread(half), which sets the low half of each lane, and
// multiply(a, b), the product of the signed low halves.
template <class Simd>
class WeightedSums {
  using Vec = typename Simd::Vec;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a scalar is a vector of one word
  static constexpr size_t kLanes = sizeof(Vec) / sizeof(u64);
  static constexpr size_t kChains = 4;
  using Block = std::array<Vec, kChains>;

 public:
  static void run(const WeightTable& shared, const u64* const* terms, size_t count, u64* out) {
    const WeightTable table = shared;
    std::array<Block, 2 * kMostTerms> parts;  // NOLINT(*-member-init): as many as are read
    for (size_t at = 0; at < count; at += kChains * kLanes) {
      for (size_t term = 0; 4 * term < table.halves.limbs; ++term) {
        const u64* const source = terms[term] + at;
        for (size_t i = 0; i < kChains; ++i) {
          Vec whole;
          std::memcpy(&whole, source + (i * kLanes), sizeof whole);
          parts[2 * term][i] = whole & ((u64{1} << kPartBits) - 1);
          parts[(2 * term) + 1][i] = whole >> kPartBits;
        }
      }
      sum_block(table, parts.data(), out + at);
    }
  }

 private:
  // Sums are kept 2^63 too large, so that a shift with no sign gives the carry, 2^31 too large.
  static constexpr u64 kOffset = u64{1} << 63;
  static constexpr u64 kRestOfOffset = kOffset - (u64{1} << 31);

  [[gnu::always_inline]] static void sum_block(const WeightTable& table, const Block* parts,
                                               u64* out) {
    Block low;
    low.fill(kOffset + Vec{});
    for (size_t limb = 0; limb < table.halves.count; ++limb, out += kSumPitch) {
      Block high;
      high.fill(kRestOfOffset + Vec{});
      const u32* const halves = table.halves[limb];
      const Range range = table.parts[limb];
      for (size_t part = range.begin; part < range.end; ++part) {
        const Vec low_weight = Simd::spread(halves[2 * part]);
        const Vec high_weight = Simd::spread(halves[(2 * part) + 1]);
        for (size_t i = 0; i < kChains; ++i) {
          low[i] += Simd::multiply(parts[part][i], low_weight);
          high[i] += Simd::multiply(parts[part][i], high_weight);
        }
      }
      for (size_t i = 0; i < kChains; ++i) {
        high[i] += low[i] >> 32;
        const Vec finished = (low[i] & 0xFFFFFFFF) | (high[i] << 32);
        std::memcpy(out + (i * kLanes), &finished, sizeof finished);
        low[i] = (high[i] >> 32) + kRestOfOffset;
      }
    }
  }
};

}  // namespace exactpoly
