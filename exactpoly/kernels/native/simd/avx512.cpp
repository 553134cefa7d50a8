// AVX-512 F and DQ: 16 words of 32 bits, or 8 doubles.
#include <immintrin.h>

#include <bit>

#include "ntt/lane_engine.hpp"
#include "simd/double_lanes.hpp"
#include "simd/instruction_sets.hpp"
#include "simd/integer_lanes.hpp"
#include "simd/paired_words.hpp"

namespace exactpoly {
namespace {

// The masked forms with a full mask compile to the plain instructions. The plain forms start from
// an undefined register, which GCC 12 warns about.
struct Avx512Pairs {
  using Vec = u32 __attribute__((vector_size(64)));
  using Pairs = u64 __attribute__((vector_size(64)));

  static __m512i raw(Vec a) { return std::bit_cast<__m512i>(a); }
  static Pairs mul_even(Vec a, Vec b) {
    return std::bit_cast<Pairs>(_mm512_maskz_mul_epu32(0xFF, raw(a), raw(b)));
  }
  static Vec swap_neighbours(Vec a) {
    return std::bit_cast<Vec>(_mm512_maskz_shuffle_epi32(0xFFFF, raw(a), _MM_PERM_CDAB));
  }
  static Vec even_lanes(Vec a, Vec b) {
    return std::bit_cast<Vec>(_mm512_mask_shuffle_epi32(raw(a), 0xAAAA, raw(b), _MM_PERM_CDAB));
  }
  static Vec odd_lanes(Vec a, Vec b) {
    return std::bit_cast<Vec>(_mm512_mask_shuffle_epi32(raw(b), 0x5555, raw(a), _MM_PERM_CDAB));
  }
};

struct Avx512Doubles {
  using Word = double;
  using Vec = double __attribute__((vector_size(64)));

  static Vec fma(Vec a, Vec b, Vec c) { return _mm512_fmadd_pd(a, b, c); }
};

struct Avx512Halves {
  using Vec = u64 __attribute__((vector_size(64)));

  static Vec spread(u32 half) { return std::bit_cast<Vec>(half + Avx512Pairs::Vec{}); }
  static Vec multiply(Vec a, Vec b) {
    return std::bit_cast<Vec>(
        _mm512_maskz_mul_epi32(0xFF, std::bit_cast<__m512i>(a), std::bit_cast<__m512i>(b)));
  }
};

}  // namespace

std::unique_ptr<Engine> avx512_narrow_engine(Words primes) {
  return make_engine<IntegerLanes<PairedWords<Avx512Pairs>>>(primes);
}

std::unique_ptr<Engine> avx512_wide_engine(Words primes) {
  return make_engine<DoubleLanes<Avx512Doubles>>(primes);
}

void avx512_weighted_sums(const WeightTable& table, const u64* const* terms, size_t count,
                          u64* out) {
  WeightedSums<Avx512Halves>::run(table, terms, count, out);
}

}  // namespace exactpoly
