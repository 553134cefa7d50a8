// The AVX-512 intrinsics that the kernels use, lane by lane as Intel's manual defines them, so that
// those kernels can be tested on a processor that lacks the instructions.
#pragma once

#include <bit>
#include <cstdint>

// NOLINTBEGIN: the names are Intel's.
using __m512i = long long __attribute__((vector_size(64)));
using __m512d = double __attribute__((vector_size(64)));
inline constexpr int _MM_PERM_CDAB = 0xB1;

namespace emulated {

using Words = std::uint32_t __attribute__((vector_size(64)));
using Pairs = std::uint64_t __attribute__((vector_size(64)));

static inline __m512i add_half_product(__m512i sum, __m512i a, __m512i b, int shift) {
  constexpr std::uint64_t kMask = (std::uint64_t{1} << 52) - 1;
  auto result = std::bit_cast<Pairs>(sum);
  for (int i = 0; i < 8; ++i) {
    const auto product = static_cast<__uint128_t>(a[i] & kMask) * (b[i] & kMask);
    result[i] += static_cast<std::uint64_t>(product >> shift) & kMask;
  }
  return std::bit_cast<__m512i>(result);
}

}  // namespace emulated

static inline __m512i _mm512_madd52lo_epu64(__m512i sum, __m512i a, __m512i b) {
  return emulated::add_half_product(sum, a, b, 0);
}

static inline __m512i _mm512_madd52hi_epu64(__m512i sum, __m512i a, __m512i b) {
  return emulated::add_half_product(sum, a, b, 52);
}

static inline __m512i _mm512_maskz_mul_epu32(unsigned char mask, __m512i a, __m512i b) {
  emulated::Pairs result{};
  for (int i = 0; i < 8; ++i) {
    if ((mask >> i & 1) != 0) result[i] = std::uint64_t{std::uint32_t(a[i])} * std::uint32_t(b[i]);
  }
  return std::bit_cast<__m512i>(result);
}

static inline __m512i _mm512_maskz_mul_epi32(unsigned char mask, __m512i a, __m512i b) {
  __m512i result{};
  for (int i = 0; i < 8; ++i) {
    if ((mask >> i & 1) != 0) result[i] = std::int64_t{std::int32_t(a[i])} * std::int32_t(b[i]);
  }
  return result;
}

static inline __m512i _mm512_mask_shuffle_epi32(__m512i rest, unsigned short mask, __m512i a,
                                                int order) {
  const auto source = std::bit_cast<emulated::Words>(a);
  auto result = std::bit_cast<emulated::Words>(rest);
  for (int i = 0; i < 16; ++i) {
    if ((mask >> i & 1) != 0) result[i] = source[(i & ~3) + (order >> (2 * (i & 3)) & 3)];
  }
  return std::bit_cast<__m512i>(result);
}

static inline __m512i _mm512_maskz_shuffle_epi32(unsigned short mask, __m512i a, int order) {
  return _mm512_mask_shuffle_epi32(__m512i{}, mask, a, order);
}

static inline __m512i _mm512_mask_blend_epi32(unsigned short mask, __m512i a, __m512i b) {
  constexpr int kInPlace = 0xE4;
  return _mm512_mask_shuffle_epi32(a, mask, b, kInPlace);
}

static inline __m512d _mm512_fmadd_pd(__m512d a, __m512d b, __m512d c) {
  for (int i = 0; i < 8; ++i) c[i] = __builtin_fma(a[i], b[i], c[i]);
  return c;
}
// NOLINTEND
