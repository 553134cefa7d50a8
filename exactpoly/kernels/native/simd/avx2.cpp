// AVX2 with FMA: 8 words of 32 bits, or 4 doubles.
#include <immintrin.h>

#include <bit>

#include "ntt/lane_engine.hpp"
#include "simd/double_lanes.hpp"
#include "simd/instruction_sets.hpp"
#include "simd/integer_lanes.hpp"
#include "simd/paired_words.hpp"

namespace exactpoly {
namespace {

struct Avx2Pairs {
  using Vec = u32 __attribute__((vector_size(32)));
  using Pairs = u64 __attribute__((vector_size(32)));

  static __m256i raw(Vec a) { return std::bit_cast<__m256i>(a); }
  static Pairs mul_even(Vec a, Vec b) {
    return std::bit_cast<Pairs>(_mm256_mul_epu32(raw(a), raw(b)));
  }
  static Vec swap_neighbours(Vec a) {
    return std::bit_cast<Vec>(_mm256_shuffle_epi32(raw(a), 0xB1));
  }
  static Vec blend(Vec even, Vec odd) {
    return std::bit_cast<Vec>(_mm256_blend_epi32(raw(even), raw(odd), 0xAA));
  }
  static Vec even_lanes(Vec a, Vec b) { return blend(a, swap_neighbours(b)); }
  static Vec odd_lanes(Vec a, Vec b) { return blend(swap_neighbours(a), b); }
};

struct Avx2Doubles {
  using Word = double;
  using Vec = double __attribute__((vector_size(32)));

  static Vec fma(Vec a, Vec b, Vec c) { return _mm256_fmadd_pd(a, b, c); }
};

struct Avx2Halves {
  using Vec = u64 __attribute__((vector_size(32)));

  static Vec spread(u32 half) {
    return std::bit_cast<Vec>(_mm256_set1_epi32(static_cast<int>(half)));
  }
  static Vec multiply(Vec a, Vec b) {
    return std::bit_cast<Vec>(
        _mm256_mul_epi32(std::bit_cast<__m256i>(a), std::bit_cast<__m256i>(b)));
  }
};

}  // namespace

std::unique_ptr<Engine> avx2_narrow_engine(Words primes) {
  return make_engine<IntegerLanes<PairedWords<Avx2Pairs>>>(primes);
}

std::unique_ptr<Engine> avx2_wide_engine(Words primes) {
  return make_engine<DoubleLanes<Avx2Doubles>>(primes);
}

void avx2_weighted_sums(const WeightTable& table, const u64* const* terms, size_t count, u64* out) {
  WeightedSums<Avx2Halves>::run(table, terms, count, out);
}

}  // namespace exactpoly
