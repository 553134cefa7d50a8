#include "simd/binary.hpp"

#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

using Pair = u64 __attribute__((vector_size(16)));
using Quad = u64 __attribute__((vector_size(32)));

constexpr size_t kMostSchoolbookPairs = 96;

template <class Vec>
Vec load(const u64* words) {
  Vec vector;
  std::memcpy(&vector, words, sizeof vector);
  return vector;
}

template <int kWhich>
Pair carryless(Pair a, Pair b) {
  return std::bit_cast<Pair>(
      _mm_clmulepi64_si128(std::bit_cast<__m128i>(a), std::bit_cast<__m128i>(b), kWhich));
}

// Into an even number of words.
void pack(Words terms, std::span<u64> out) {
  const size_t whole = terms.size() / 64;
  for_each_index(whole, 20, [=](size_t word) {
    Quad bits{};
#pragma GCC unroll 16
    for (size_t i = 0; i < 64; i += 4) bits |= load<Quad>(&terms[(64 * word) + i]) << i;
    out[word] = bits[0] | (bits[1] << 1) | (bits[2] << 2) | (bits[3] << 3);
  });
  std::ranges::fill(out.subspan(whole), 0);
  for (size_t i = 64 * whole; i < terms.size(); ++i) out[whole] |= terms[i] << (i % 64);
}

void unpack(const u64* words, Range wanted, u64* out) {
  for_each_range(wanted.size(), 1, [=](Range range) {
    const auto bit = [=](size_t i) {
      return words[(wanted.begin + i) / 64] >> ((wanted.begin + i) % 64);
    };
    size_t i = range.begin;
    for (; i < range.end && (wanted.begin + i) % 32 != 0; ++i) out[i] = bit(i) & 1;
    for (; i + 32 <= range.end; i += 32) {
      const Quad bits = (bit(i) + Quad{}) >> Quad{0, 1, 2, 3};
#pragma GCC unroll 8
      for (size_t j = 0; j < 32; j += 4) {
        const Quad terms = (bits >> j) & 1;
        std::memcpy(out + i + j, &terms, sizeof terms);
      }
    }
    for (; i < range.end; ++i) out[i] = bit(i) & 1;
  });
}

// A column of 128-bit products at a time, each by Karatsuba's three.
void schoolbook(Words a, Words b, u64* product) {
  const size_t a_pairs = a.size() / 2;
  const size_t b_pairs = b.size() / 2;
  const auto column = [=](size_t k) {
    Pair low{};
    Pair high{};
    Pair middle{};
    for (size_t j = minus_or_zero(k + 1, a_pairs); j < std::min(k + 1, b_pairs); ++j) {
      const auto x = load<Pair>(&a[2 * (k - j)]);
      const auto y = load<Pair>(&b[2 * j]);
      low ^= carryless<0x00>(x, y);
      high ^= carryless<0x11>(x, y);
      const Pair sums = Pair{x[0], y[0]} ^ Pair { x[1], y[1] };
      middle ^= carryless<0x01>(sums, sums);
    }
    middle ^= low ^ high;
    return std::array{low ^ Pair{0, middle[0]}, high ^ Pair{middle[1], 0}};
  };
  for_each_range(a_pairs + b_pairs, 10 + (6 * b_pairs), [&](Range range) {
    Pair carried = range.begin == 0 ? Pair{} : column(range.begin - 1)[1];
    for (size_t k = range.begin; k < range.end; ++k) {
      const auto [low, high] = column(k);
      carried ^= low;
      std::memcpy(product + (2 * k), &carried, sizeof carried);
      carried = high;
    }
  });
}

}  // namespace

void avx2_binary_product(Words a, Words b, Range wanted, u64* out) {
  if (a.size() < b.size()) std::swap(a, b);
  const size_t a_words = 2 * divide_up(a.size(), 128);
  const size_t b_words = 2 * divide_up(b.size(), 128);
  const Buffer storage(2 * (a_words + b_words) * sizeof(u64));
  const std::span left(storage.as<u64>(), a_words);
  const std::span right(left.data() + a_words, b_words);
  u64* const product = right.data() + b_words;
  pack(a, left);
  pack(b, right);
  b_words <= 2 * kMostSchoolbookPairs ? schoolbook(left, right, product)
                                      : additive_fft_product(left, right, product);
  unpack(product, wanted, out);
}

}  // namespace exactpoly
