// NEON on 64-bit Arm: 4 words of 32 bits, or 2 doubles.
#include <arm_neon.h>

#include "ntt/lane_engine.hpp"
#include "simd/double_lanes.hpp"
#include "simd/instruction_sets.hpp"
#include "simd/integer_lanes.hpp"

namespace exactpoly {
namespace {

struct NeonWords : FullWords<u32, uint32x4_t> {
  struct Sum {
    uint64x2_t first;
    uint64x2_t second;
  };

  static Vec high(Sum sum) {
    return vuzp2q_u32(vreinterpretq_u32_u64(sum.first), vreinterpretq_u32_u64(sum.second));
  }
  static Vec low(Sum sum) {
    return vuzp1q_u32(vreinterpretq_u32_u64(sum.first), vreinterpretq_u32_u64(sum.second));
  }
  static Vec mul_high(Vec a, Vec b) {
    return high(
        {.first = vmull_u32(vget_low_u32(a), vget_low_u32(b)), .second = vmull_high_u32(a, b)});
  }
  static Sum accumulate(Sum sum, const Word* words, Vec b) {
    const Vec a = vld1q_u32(words);
    return {.first = vmlal_u32(sum.first, vget_low_u32(a), vget_low_u32(b)),
            .second = vmlal_high_u32(sum.second, a, b)};
  }
};

struct NeonDoubles {
  using Word = double;
  using Vec = float64x2_t;

  static Vec fma(Vec a, Vec b, Vec c) { return vfmaq_f64(c, a, b); }
};

struct NeonHalves {
  using Vec = u64 __attribute__((vector_size(16)));

  static Vec spread(u32 half) { return std::bit_cast<Vec>(vdupq_n_u32(half)); }
  static Vec multiply(Vec a, Vec b) {
    return std::bit_cast<Vec>(
        vmull_s32(vmovn_s64(std::bit_cast<int64x2_t>(a)), vmovn_s64(std::bit_cast<int64x2_t>(b))));
  }
};

}  // namespace

std::unique_ptr<Engine> neon_narrow_engine(Words primes) {
  return make_engine<IntegerLanes<NeonWords>>(primes);
}

std::unique_ptr<Engine> neon_wide_engine(Words primes) {
  return make_engine<DoubleLanes<NeonDoubles>>(primes);
}

void neon_weighted_sums(const WeightTable& table, const u64* const* terms, size_t count, u64* out) {
  WeightedSums<NeonHalves>::run(table, terms, count, out);
}

}  // namespace exactpoly
