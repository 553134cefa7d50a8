// Long products over GF(2), by Cantor's transform over GF(2^64).
//
// Runs of 32 terms are the coefficients of a polynomial over that field, whose own products never
// reach its modulus t^64 + t^4 + t^3 + t + 1. The points are the sums of Cantor's basis, in which
// b[0] = 1 and b[i]^2 + b[i] = b[i - 1]. The first 2^i of them are the roots of
//   s[i](x) = the sum of x^(2^j) over those j whose bits are all in i,
// which is additive, and takes b[k] to b[k - i]. So as in ntt/tree.hpp, node j of size 2^(i+1) has
// the children s[i] - w and s[i] - w - 1, where w is point 2j at every level. The divisions by
// s[i] need no multiplication, and are all done first (Lin, Chung and Han). Only as many points
// are used as the product has coefficients (van der Hoeven).
#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "simd/binary.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

using Quad = u64 __attribute__((vector_size(32)));

constexpr size_t kLeaf = 16;  // four nodes of four, which are finished side by side
constexpr size_t kLevels = 40;
constexpr size_t kButterflyCycles = 3;

Quad load(const u64* words) {
  Quad vector;
  std::memcpy(&vector, words, sizeof vector);
  return vector;
}
void store(u64* words, Quad vector) { std::memcpy(words, &vector, sizeof vector); }

[[gnu::always_inline]] inline Quad multiply(Quad a, Quad b) {
  const auto half = [](Quad v, bool is_upper) {
    const auto raw = std::bit_cast<__m256i>(v);
    return is_upper ? _mm256_extracti128_si256(raw, 1) : _mm256_castsi256_si128(raw);
  };
  const __m256i even = _mm256_set_m128i(_mm_clmulepi64_si128(half(a, true), half(b, true), 0x00),
                                        _mm_clmulepi64_si128(half(a, false), half(b, false), 0x00));
  const __m256i odd = _mm256_set_m128i(_mm_clmulepi64_si128(half(a, true), half(b, true), 0x11),
                                       _mm_clmulepi64_si128(half(a, false), half(b, false), 0x11));
  // t^64 = (1 + t)(1 + t^3), and the top bit of a product is clear.
  auto high = std::bit_cast<Quad>(_mm256_unpackhi_epi64(even, odd));
  high ^= (high >> 60) ^ (high >> 61);
  high ^= high << 1;
  return std::bit_cast<Quad>(_mm256_unpacklo_epi64(even, odd)) ^ high ^ (high << 3);
}

class Points {
 public:
  // x^2 + x is linear, so elimination on its images of 1, t, t^2, ... inverts it.
  Points() {
    struct Row {
      u64 image;
      u64 source;
    };
    std::array<Row, 64> pivots{};
    const auto eliminate = [&](Row row) {
      for (size_t bit = 64; bit-- > 0;) {
        if ((row.image >> bit & 1) != 0)
          row = {.image = row.image ^ pivots[bit].image, .source = row.source ^ pivots[bit].source};
      }
      return row;
    };
    for (u64 x = 2; x != 0; x <<= 1) {
      const Row row = eliminate({.image = multiply(x + Quad{}, x + Quad{})[0] ^ x, .source = x});
      pivots[std::bit_width(row.image) - 1] = row;
    }
    u64 element = 1;
    for (size_t i = 0; i < kLevels; ++i) {
      element = eliminate({.image = element, .source = 0}).source;
      const size_t done = size_t{1} << (i % 8);
      for (size_t j = 0; j < done; ++j) sums_[i / 8][done + j] = sums_[i / 8][j] ^ element;
    }
  }

  // Point 2 * node.
  [[nodiscard]] u64 twiddle(size_t node) const {
    u64 sum = 0;
    for (size_t byte = 0; node != 0; ++byte, node >>= 8) sum ^= sums_[byte][node & 255];
    return sum;
  }

 private:
  std::array<std::array<u64, 256>, kLevels / 8> sums_{};
};

// Calls body(0) and body(1), for the two halves of a node.
template <class Body>
void for_both_halves(size_t size, const Body& body) {
  for_each_job(2, size * std::bit_width(size), body);
}

void add_into(u64* __restrict target, const u64* __restrict source, size_t count) {
  for (size_t i = 0; i < count; ++i) target[i] ^= source[i];
}

// One run of a division by s[level], or of its reverse: what `count` terms of the quotient, from
// `at` on, add lower down. The terms of s[level] are too far apart for that to touch the run.
[[gnu::always_inline]] inline void divide_run(u64* data, size_t level, size_t at, size_t count) {
  for (size_t j = 0; j < level; ++j) {
    if ((j & level) == j)
      add_into(data + at - (size_t{1} << level) + (size_t{1} << j), data + at, count);
  }
}

// To or from the basis of products of the s[i], for `filled` terms and then zeros.
template <bool kForward, size_t kSize = 0>
void change_basis(u64* data, size_t any_size, size_t any_filled) {
  const size_t size = kSize == 0 ? any_size : kSize;
  const size_t filled = kSize == 0 ? any_filled : kSize;
  if constexpr (kSize == 0) {
    // Spelled out so that the compiler unrolls it in registers.
    if (size == kLeaf) return change_basis<kForward, kLeaf>(data, 0, 0);
  }
  const size_t half = size / 2;
  const auto divide = [&] {
    if (size > kPieceCycles) check_interrupt();
    for (size_t step = 0; step < 2; ++step) {
      const size_t at = half + (half / 2 * (kForward ? 1 - step : step));
      divide_run(data, std::countr_zero(half), at, std::min(half / 2, minus_or_zero(filled, at)));
    }
  };
  if (kForward) divide();
  if constexpr (kSize == 0) {
    for_both_halves(filled, [&](size_t i) {
      if (i * half < filled)
        change_basis<kForward>(data + (i * half), half, std::min(half, filled - (i * half)));
    });
  } else if constexpr (kSize > 4) {
    change_basis<kForward, kSize / 2>(data, 0, 0);
    change_basis<kForward, kSize / 2>(data + half, 0, 0);
  }
  if (!kForward) divide();
}

// All sizes are multiples of kLeaf.
class Transform {
 public:
  explicit Transform(const Points& points) : points_(&points) {}

  // From `filled` coefficients and then zeros, to the first `wanted` values.
  void forward(u64* data, size_t size, size_t node, size_t filled, size_t wanted) const {
    if (size == kLeaf) return leaf<true>(data, node);
    const size_t half = size / 2;
    const size_t pairs = minus_or_zero(filled, half);
    butterflies(data, half, node, {0, pairs}, forward_pair);
    if (wanted > half) std::copy(data + pairs, data + std::min(filled, half), data + half + pairs);
    for_both_halves(wanted, [&](size_t i) {
      if (i * half < wanted) {
        forward(data + (i * half), half, (2 * node) + i, std::min(filled, half),
                std::min(half, wanted - (i * half)));
      }
    });
  }

  // From the first `known` values, and the coefficients after them, to all the coefficients.
  void inverse(u64* data, size_t size, size_t node, size_t known) const {
    if (known == 0) return;
    if (size == kLeaf) return leaf<false>(data, node);
    const size_t half = size / 2;
    if (known == size) {
      for_both_halves(size,
                      [&](size_t i) { inverse(data + (i * half), half, (2 * node) + i, half); });
    } else if (known > half) {
      inverse(data, half, 2 * node, half);
      add_into(data + known, data + known - half, size - known);
      inverse(data + half, half, (2 * node) + 1, known - half);
    } else {
      butterflies(data, half, node, {known, half}, add_multiple);
      inverse(data, half, 2 * node, known);
      return butterflies(data, half, node, {0, half}, add_multiple);
    }
    butterflies(data, half, node, {0, half}, inverse_pair);
  }

 private:
  static constexpr auto add_multiple = [](Quad& a, const Quad& b, Quad w) { a ^= multiply(b, w); };
  static constexpr auto forward_pair = [](Quad& a, Quad& b, Quad w) { b ^= a ^= multiply(b, w); };
  static constexpr auto inverse_pair = [](Quad& a, Quad& b, Quad w) { a ^= multiply(b ^= a, w); };

  template <class Butterfly>
  void butterflies(u64* data, size_t half, size_t node, Range range, Butterfly butterfly) const {
    const Quad w = points_->twiddle(node) + Quad{};
    for_each_index(range.size() / 4, 4 * kButterflyCycles, [=](size_t i) {
      u64* const x = data + range.begin + (4 * i);
      Quad a = load(x);
      Quad b = load(x + half);  // NOLINT(misc-const-correctness): most butterflies change it
      butterfly(a, b, w);
      store(x, a);
      store(x + half, b);
    });
  }

  // The values are left transposed, which the pointwise product does not mind.
  template <bool kForward>
  void leaf(u64* data, size_t node) const {
    std::array<Quad, 4> x{load(data), load(data + 4), load(data + 8), load(data + 12)};
    const auto w = [&](size_t index) { return points_->twiddle(index); };
    const auto pair = [&](size_t i, size_t j, Quad twiddle) {
      kForward ? forward_pair(x[i], x[j], twiddle) : inverse_pair(x[i], x[j], twiddle);
    };
    const auto level = [&](size_t depth) {
      const size_t first = node << depth;
      if (depth == 2) kForward ? transpose(x) : void();
      const Quad spread = depth == 2   ? Quad{0, w(1), w(2), w(3)}
                          : depth == 3 ? Quad{0, w(2), w(4), w(6)}
                                       : Quad{};
      const Quad twiddle = w(first) ^ spread;
      if (depth % 2 == 0) {
        pair(0, 2, twiddle);
        pair(1, 3, twiddle);
      } else {
        pair(0, 1, twiddle);
        pair(2, 3, twiddle ^ w(1));
      }
      if (depth == 2) kForward ? void() : transpose(x);
    };
#pragma GCC unroll 4
    for (size_t step = 0; step < 4; ++step) level(kForward ? step : 3 - step);
    std::memcpy(data, x.data(), sizeof x);
  }

  static void transpose(std::array<Quad, 4>& x) {
    const Quad a = __builtin_shufflevector(x[0], x[1], 0, 4, 2, 6);
    const Quad b = __builtin_shufflevector(x[0], x[1], 1, 5, 3, 7);
    const Quad c = __builtin_shufflevector(x[2], x[3], 0, 4, 2, 6);
    const Quad d = __builtin_shufflevector(x[2], x[3], 1, 5, 3, 7);
    x = {__builtin_shufflevector(a, c, 0, 1, 4, 5), __builtin_shufflevector(b, d, 0, 1, 4, 5),
         __builtin_shufflevector(a, c, 2, 3, 6, 7), __builtin_shufflevector(b, d, 2, 3, 6, 7)};
  }

  const Points* points_;
};

}  // namespace

void additive_fft_product(Words a, Words b, u64* product) {
  static const Points kPoints;
  const Transform transform(kPoints);
  const size_t words = a.size() + b.size();
  const size_t length = round_up(2 * words, kLeaf);
  const size_t size = std::bit_ceil(length);
  require_memory(wide_product(2 * size, sizeof(u64)));
  const auto values_of = [&](Words factor) {
    Buffer buffer(size * sizeof(u64));
    u64* const data = buffer.as<u64>();
    for_each_index(factor.size(), 2, [=](size_t i) {
      data[2 * i] = factor[i] & 0xFFFFFFFF;
      data[(2 * i) + 1] = factor[i] >> 32;
    });
    const size_t filled = round_up(2 * factor.size(), kLeaf);
    std::fill(data + (2 * factor.size()), data + filled, 0);
    change_basis<true>(data, size, filled);
    transform.forward(data, size, 0, filled, length);
    return buffer;
  };
  const Buffer left = values_of(a);
  const Buffer right = values_of(b);
  u64* const x = left.as<u64>();
  const u64* const y = right.as<u64>();
  for_each_index(length / 4, 4 * kButterflyCycles, [=](size_t i) {
    store(x + (4 * i), multiply(load(x + (4 * i)), load(y + (4 * i))));
  });
  std::fill(x + length, x + size, 0);
  transform.inverse(x, size, 0, length);
  change_basis<false>(x, size, length);
  for_each_index(words, 2, [=](size_t i) {
    product[i] = x[2 * i] ^ (x[(2 * i) + 1] << 32) ^ (i == 0 ? 0 : x[(2 * i) - 1] >> 32);
  });
}

}  // namespace exactpoly
