// The loop behind product/weights.hpp, with one number in each 64-bit lane.
//
// A term is split into two parts of at most 2^25 in size, and a limb of a weight into two signed
// halves of at most 2^31. A sum of 64 such products is at most 2^62, which leaves room for a carry.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "support/words.hpp"

namespace exactpoly {

inline constexpr size_t kPartBits = 25;
inline constexpr size_t kTermBits = 2 * kPartBits;
inline constexpr size_t kMostTerms = 128;
inline constexpr size_t kTermStep = 32;  // terms are read up to a multiple of this many numbers

struct WeightTable {
  Rows halves;         // row j holds limb j of each part's weight
  const Range* parts;  // for each limb, those whose halves are not both zero
};

// Simd gives the unsigned type Vec, its signed twin Signed, and multiply(a, b), the product of the
// signed low halves.
template <class Simd>
class WeightedSums {
  using Vec = typename Simd::Vec;
  static constexpr size_t kLanes = sizeof(Vec) / sizeof(u64);
  static constexpr size_t kChains = 4;
  static constexpr size_t kProductsInASum = 64;
  using Block = std::array<Vec, kChains>;

 public:
  static void run(const WeightTable& table, const u64* const* terms, MutableRows out) {
    std::array<Block, 2 * kMostTerms> parts;  // NOLINT(*-member-init): as many as are read
    for (size_t at = 0; at < out.count; at += kChains * kLanes) {
      for (size_t term = 0; 2 * term < table.halves.limbs; ++term) {
        for (size_t i = 0; i < kChains; ++i) {
          Vec whole;
          std::memcpy(&whole, terms[term] + at + (i * kLanes), sizeof whole);
          parts[2 * term][i] = whole & ((u64{1} << kPartBits) - 1);
          parts[(2 * term) + 1][i] = whole >> kPartBits;
        }
      }
      Block carries{};
      for (size_t limb = 0; limb < std::min(table.halves.count, out.limbs); ++limb) {
        const Block sums = next_limb(parts.data(), table.halves[limb], table.parts[limb], carries);
        store(sums, {out[at] + limb, out.count - at, out.limbs});
      }
    }
  }

 private:
  static Vec signed_high(Vec a) {
    return std::bit_cast<Vec>(std::bit_cast<typename Simd::Signed>(a) >> 32);
  }

  [[gnu::always_inline]] static Block next_limb(const Block* parts, const u64* halves, Range range,
                                                Block& carries) {
    constexpr u64 kLowHalf = 0xFFFFFFFF;
    Block low = carries;
    Block high{};
    carries = {};
    size_t part = range.begin;
    do {  // NOLINT(*-avoid-do-while): the carry goes through even where there are no parts
      for (const size_t end = std::min(range.end, part + kProductsInASum); part < end; ++part) {
        const Vec low_weight = halves[part] + Vec{};
        const Vec high_weight = low_weight >> 32;
        for (size_t i = 0; i < kChains; ++i) {
          low[i] += Simd::multiply(parts[part][i], low_weight);
          high[i] += Simd::multiply(parts[part][i], high_weight);
        }
      }
      for (size_t i = 0; i < kChains; ++i) {
        high[i] += signed_high(low[i]);
        carries[i] += signed_high(high[i]);
        low[i] &= kLowHalf;
        high[i] &= kLowHalf;
      }
    } while (part < range.end);
    for (size_t i = 0; i < kChains; ++i) low[i] |= high[i] << 32;
    return low;
  }

  // To the first limb of each row.
  [[gnu::always_inline]] static void store(Block sums, MutableRows out) {
    const auto words = std::bit_cast<std::array<u64, kChains * kLanes>>(sums);
    if (out.count < words.size()) {
      for (size_t i = 0; i < out.count; ++i) *out[i] = words[i];
    } else if (out.limbs == 1) {
      std::memcpy(out.data, words.data(), sizeof words);
    } else {
      for (size_t i = 0; i < words.size(); ++i) *out[i] = words[i];
    }
  }
};

}  // namespace exactpoly
