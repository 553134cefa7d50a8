#include <immintrin.h>

#include "simd/narrow_lanes.hpp"

namespace exactpoly {
namespace {

struct SixteenWords {
  using Vec = u32 __attribute__((vector_size(64)));
  using Pairs = u64 __attribute__((vector_size(64)));

  static Pairs mul_even(Vec a, Vec b) {
    return std::bit_cast<Pairs>(
        _mm512_maskz_mul_epu32(0xFF, std::bit_cast<__m512i>(a), std::bit_cast<__m512i>(b)));
  }
  static Vec high_halves(Pairs even, Pairs odd) {
    return std::bit_cast<Vec>(_mm512_mask_blend_epi32(0xAAAA, std::bit_cast<__m512i>(even >> 32),
                                                      std::bit_cast<__m512i>(odd)));
  }
};

}  // namespace

const NarrowLoops kAvx512NarrowLoops = NarrowLanes<SixteenWords>::kLoops;

}  // namespace exactpoly
