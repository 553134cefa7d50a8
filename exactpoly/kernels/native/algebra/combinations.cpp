#include "algebra/combinations.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "algebra/narrow_loops.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// A sum of products of words, in three words.
struct LongSum {
  u128 low = 0;
  u64 high = 0;

  void add(u128 term) { high += static_cast<u64>(__builtin_add_overflow(low, term, &low)); }
  u64 shift_out() {
    const u64 limb = low_word(low);
    low = (static_cast<u128>(high) << 64) | high_word(low);
    high = 0;
    return limb;
  }
};

constexpr size_t kWideStripWords = 2;

// Products of residues below this can be summed kWideRun at a time in two words.
constexpr u64 kRoomyLimit = u64{1} << 61;
constexpr size_t kWideRun = 64;

template <class Word, size_t kWords>
Buffer lay_out(std::span<const Words> vectors, size_t width) {
  const size_t strips = divide_up(width, kWords);
  require_memory(wide_product(strips * kWords * sizeof(Word), vectors.size()));
  Buffer buffer(strips * kWords * sizeof(Word) * vectors.size());
  for_each_index(strips, 2 * kWords * vectors.size(), [&](size_t strip) {
    Word* const first = buffer.as<Word>() + (strip * kWords * vectors.size());
    size_t at = 0;
    for (const Words vector : vectors) {
      for (size_t c = strip * kWords; c < (strip + 1) * kWords; ++c) {
        first[at++] = c < vector.size() ? static_cast<Word>(vector[c]) : 0;
      }
    }
  });
  return buffer;
}

std::array<LongSum, kWideStripWords> multiply_wide_strip(Words weights, const u64* strip,
                                                         bool is_roomy) {
  std::array<LongSum, kWideStripWords> sums;
  if (!is_roomy) {
    for (const u64 weight : weights) {
      for (LongSum& sum : sums) sum.add(wide_product(weight, *strip++));
    }
    return sums;
  }
  for (size_t at = 0; at < weights.size(); at += kWideRun) {
    u128 first = 0;
    u128 second = 0;
#pragma GCC unroll 4
    for (const u64 weight : weights.subspan(at, std::min(kWideRun, weights.size() - at))) {
      first += wide_product(weight, *strip++);
      second += wide_product(weight, *strip++);
    }
    sums[0].add(first);
    sums[1].add(second);
  }
  return sums;
}

// Limb by limb of the result, so that each product of limbs is one addition to three words.
void integer_dot(Rows a, Rows b, std::span<u64> out) {
  LongSum sum;
  for (size_t limb = 0; limb < out.size(); ++limb) {
    for (size_t j = minus_or_zero(limb + 1, b.limbs); j < std::min(limb + 1, a.limbs); ++j) {
      for (size_t i = 0; i < a.count; ++i) sum.add(wide_product(a[i][j], b[i][limb - j]));
    }
    out[limb] = sum.shift_out();
  }
}

}  // namespace

CombinationTable::CombinationTable(const Divisor& modulus, std::span<const Words> vectors,
                                   size_t width)
    : modulus_(modulus), depth_(vectors.size()), width_(width) {
  require(depth_ != 0 && width != 0, "the table is empty");
  require_memory(wide_product(width, sizeof(u64)));
  strips_ = is_narrow() ? lay_out<u32, kStripWords>(vectors, width)
                        : lay_out<u64, kWideStripWords>(vectors, width);
}

bool CombinationTable::is_narrow() const { return modulus_.value() < kNarrowLoopLimit; }

void CombinationTable::combine(Words weights, MutableRows out) const {
  require(out.count == divide_up(weights.size(), depth_) && out.limbs == width_,
          "the output has the wrong shape");
  if (weights.empty()) return;
  // A strip crosses every row, so the first would wait for all fresh pages, deaf to an interrupt.
  for_each_index(out.count, width_, [&](size_t row) { out[row][0] = 0; });
  is_narrow() ? combine_narrow(weights, out) : combine_wide(weights, out);
}

void CombinationTable::combine_narrow(Words weights, MutableRows out) const {
  std::vector<u32> left(round_up(out.count, kStripRows) * depth_);
  for (size_t row = 0; row < out.count; ++row) {
    u32* const first = &left[(row / kStripRows * kStripRows * depth_) + (row % kStripRows)];
    const Words rest = weights.subspan(row * depth_);
    for (size_t i = 0; i < std::min(depth_, rest.size()); ++i) {
      first[i * kStripRows] = static_cast<u32>(rest[i]);
    }
  }
  const NarrowSums ring(modulus_.value());
  const auto multiply_strips = narrow_loops().multiply_strips;
  for_each_index(divide_up(width_, kStripWords), 2 * out.count * (depth_ + 32), [&](size_t strip) {
    const size_t column = strip * kStripWords;
    const size_t columns = std::min(kStripWords, width_ - column);
    std::array<u32, kStripRows * kStripWords> sums;  // NOLINT(*-member-init): set by the loop
    for (size_t row = 0; row < out.count; row += kStripRows) {
      multiply_strips(sums.data(), &left[row * depth_], strips_.as<u32>() + (column * depth_),
                      depth_, ring);
      for (size_t r = 0; r < std::min(kStripRows, out.count - row); ++r) {
        std::copy_n(&sums[r * kStripWords], columns, out[row + r] + column);
      }
    }
  });
}

void CombinationTable::combine_wide(Words weights, MutableRows out) const {
  const size_t cycles = 2 * kWideStripWords * out.count * (depth_ + 16);
  for_each_index(divide_up(width_, kWideStripWords), cycles, [&](size_t strip) {
    const Divisor modulus = modulus_;
    const size_t column = strip * kWideStripWords;
    for (size_t row = 0; row < out.count; ++row) {
      const Words rest = weights.subspan(row * depth_);
      const auto sums = multiply_wide_strip(rest.first(std::min(depth_, rest.size())),
                                            strips_.as<u64>() + (column * depth_),
                                            modulus.value() <= kRoomyLimit);
      for (size_t c = 0; c < std::min(kWideStripWords, width_ - column); ++c) {
        const u64 top = modulus.append(modulus.reduce(sums[c].high), high_word(sums[c].low));
        out[row][column + c] = modulus.append(top, low_word(sums[c].low));
      }
    }
  });
}

void combine_integers(Rows weights, Rows columns, size_t depth, MutableRows out) {
  const size_t runs = divide_up(weights.count, depth);
  const size_t width = columns.count / depth;
  for_each_index(out.count, 2 * depth * weights.limbs * columns.limbs, [&](size_t index) {
    const size_t run = index % runs;
    const size_t column = index / runs;
    const size_t count = std::min(depth, weights.count - (run * depth));
    integer_dot({.data = weights[run * depth], .count = count, .limbs = weights.limbs},
                {.data = columns[column * depth], .count = count, .limbs = columns.limbs},
                {out[(run * width) + column], out.limbs});
  });
}

}  // namespace exactpoly
