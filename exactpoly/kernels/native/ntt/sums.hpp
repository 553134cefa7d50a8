// Sums of products by constants, a few vectors at a time.
#pragma once

#include <array>

#include "support/words.hpp"

namespace exactpoly {

// Vectors in flight, to hide the latency of a product.
inline constexpr size_t kChains = 4;

// Adds weights[j] times the vectors at rows + j * pitch to tight sums, which are then loose.
template <class Lanes>
[[gnu::always_inline]] inline void add_products(const Lanes& lanes,
                                                std::array<typename Lanes::Vec, kChains>& sums,
                                                const typename Lanes::Word* rows, size_t pitch,
                                                std::span<const typename Lanes::Constant> weights) {
  // Seven tight values are still loose where ease() does nothing.
  size_t until_tightened = 6;
  for (const auto& weight : weights) {
    const auto factor = Lanes::splat(weight);
    for (size_t i = 0; i < kChains; ++i) {
      const auto term = lanes.multiply(Lanes::load(rows + (i * Lanes::kCount)), factor);
      sums[i] = lanes.ease(lanes.add(sums[i], term));
    }
    rows += pitch;
    if (--until_tightened == 0) {
      for (auto& sum : sums) sum = lanes.tighten(sum);
      until_tightened = 6;
    }
  }
}

}  // namespace exactpoly
