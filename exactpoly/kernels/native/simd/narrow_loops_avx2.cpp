#include <immintrin.h>

#include "simd/narrow_lanes.hpp"

namespace exactpoly {
namespace {

struct EightWords {
  using Vec = u32 __attribute__((vector_size(32)));
  using Pairs = u64 __attribute__((vector_size(32)));

  static Pairs mul_even(Vec a, Vec b) {
    return std::bit_cast<Pairs>(
        _mm256_mul_epu32(std::bit_cast<__m256i>(a), std::bit_cast<__m256i>(b)));
  }
  static Vec high_halves(Pairs even, Pairs odd) {
    return std::bit_cast<Vec>(
        _mm256_blend_epi32(std::bit_cast<__m256i>(even >> 32), std::bit_cast<__m256i>(odd), 0xAA));
  }
};

}  // namespace

const NarrowLoops kAvx2NarrowLoops = NarrowLanes<EightWords>::kLoops;

}  // namespace exactpoly
