#include "floats/layers.hpp"

#include <algorithm>
#include <bit>

#include "limbs/arithmetic.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// Sums are formed for about this many limbs at a time, which stay in the first cache.
constexpr size_t kBlockLimbs = 2048;

// The low word of (high, low) >> shift, for a shift from 0 to 64.
u64 funnel(u64 high, u64 low, size_t shift) {
  return low_word(((static_cast<u128>(high) << 64) | low) >> shift);
}

// sum += (row ^ flip) - flip, times 2^shift for a shift below 64.
void add_shifted(std::span<u64> sum, Words row, size_t shift, u64 flip) {
  const u64 extension = sign_limb(row.back());
  u64 carry = flip & 1;
  u64 below = 0;
  for (size_t i = 0; i < sum.size(); ++i) {
    const u64 limb = i < row.size() ? row[i] : extension;
    const u64 shifted = (limb << shift) | (below >> 1 >> (63 - shift));
    const u128 total = static_cast<u128>(sum[i]) + (shifted ^ flip) + carry;
    sum[i] = low_word(total);
    carry = high_word(total);
    below = limb;
  }
}

// Enough for any sum of these layers and one more number below 2^least_bits.
size_t sum_limbs(const std::vector<Layer>& layers, size_t least_bits) {
  size_t bits = least_bits + 1;
  for (const Layer& layer : layers) {
    require_memory(layer.shift / 8);
    bits = std::max(bits, layer.shift + (64 * layer.rows.limbs));
  }
  return divide_up(bits + std::bit_width(layers.size()) + 1, 64);
}

// For indices that all these layers cover.
template <class Finish>
void sum_stretch(const std::vector<Layer>& layers, Range stretch, size_t limbs,
                 const Finish& finish) {
  const size_t count = stretch.end - stretch.begin;
  const size_t block = std::min(count, divide_up(kBlockLimbs, limbs));
  for_each_range(count, 20 + (3 * limbs * (1 + layers.size())), [&](Range range) {
    std::vector<u64> sums(block * limbs);
    const size_t end = stretch.begin + range.end;
    for (size_t first = stretch.begin + range.begin; first < end; first += block) {
      const size_t last = std::min(end, first + block);
      const auto sum = [&](size_t i) { return std::span(&sums[(i - first) * limbs], limbs); };
      std::ranges::fill(sums, 0);
      for (const auto [rows, start, shift, is_negated] : layers) {
        for (size_t i = first; i < last; ++i) {
          add_shifted(sum(i).subspan(shift / 64), {rows[i - start], rows.limbs}, shift % 64,
                      -static_cast<u64>(is_negated));
        }
      }
      for (size_t i = first; i < last; ++i) finish(i, sum(i));
    }
  });
}

// Calls finish(index, sum) for each index below `count`. It may change the sum, which has room for
// `least_bits`, and is no wider than the layers at that index need.
template <class Finish>
void for_each_sum(const std::vector<Layer>& layers, size_t count, size_t least_bits,
                  const Finish& finish) {
  std::vector<size_t> ends{count};
  for (const Layer& layer : layers) {
    require(layer.start <= count && layer.rows.count <= count - layer.start, "a layer overhangs");
    ends.insert(ends.end(), {layer.start, layer.start + layer.rows.count});
  }
  std::ranges::sort(ends);
  size_t begin = 0;
  for (const size_t end : ends) {
    if (end == begin) continue;
    std::vector<Layer> present;
    for (const Layer& layer : layers) {
      if (layer.start <= begin && begin < layer.start + layer.rows.count) present.push_back(layer);
    }
    sum_stretch(present, {.begin = begin, .end = end}, sum_limbs(present, least_bits), finish);
    begin = end;
    check_interrupt();
  }
}

}  // namespace

void sum_to_rows(const std::vector<Layer>& layers, size_t dropped_bits, MutableRows out) {
  require_memory(dropped_bits / 8);
  for_each_sum(layers, out.count, dropped_bits, [=](size_t i, std::span<u64> sum) {
    constexpr u64 kOne = 1;
    if (dropped_bits != 0)
      add_shifted(sum.subspan((dropped_bits - 1) / 64), {&kOne, 1}, (dropped_bits - 1) % 64, 0);
    for (size_t limb = 0, from = dropped_bits / 64; limb < out.limbs; ++limb, ++from)
      out[i][limb] = funnel(limb_at(sum, from + 1), limb_at(sum, from), dropped_bits % 64);
  });
}

void sum_to_floats(const std::vector<Layer>& layers, i64 exponent, const FloatFormat& format,
                   Rounding rounding, std::span<u64> out) {
  require_within_double(format);
  for_each_sum(layers, out.size(), 0, [=](size_t i, std::span<u64> sum) {
    const u64 sign = sign_limb(sum.back());
    u64 carry = sign & 1;
    for (u64& limb : sum) {
      limb = (limb ^ sign) + carry;
      carry &= static_cast<u64>(limb == 0);
    }
    out[i] = round_to_float(significant(sum), sign != 0, exponent, format, rounding);
  });
}

}  // namespace exactpoly
