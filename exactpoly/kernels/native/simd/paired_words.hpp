// 32-bit words on x86, whose widening product takes only the even lanes.
#pragma once

#include <bit>
#include <cstring>

#include "simd/integer_lanes.hpp"

namespace exactpoly {

// Isa gives Vec (32-bit lanes), Pairs (64-bit lanes), mul_even and swap_neighbours, and
// even_lanes(a, b) and odd_lanes(a, b), which take those lanes of a and b in turn.
template <class Isa>
struct PairedWords : FullWords<u32, typename Isa::Vec> {
  using Vec = typename Isa::Vec;
  struct Sum {
    typename Isa::Pairs even;
    typename Isa::Pairs odd;
  };

  static Vec high(Sum sum) {
    return Isa::odd_lanes(std::bit_cast<Vec>(sum.even), std::bit_cast<Vec>(sum.odd));
  }
  static Vec low(Sum sum) {
    return Isa::even_lanes(std::bit_cast<Vec>(sum.even), std::bit_cast<Vec>(sum.odd));
  }
  static Vec mul_high(Vec a, Vec b) {
    return high({.even = Isa::mul_even(a, b), .odd = Isa::mul_even(Isa::swap_neighbours(a), b)});
  }

  // A load one word on puts the odd lanes in even places, with no shuffle.
  static Sum accumulate(Sum sum, const u32* words, Vec b) {
    Vec even;
    Vec odd;
    std::memcpy(&even, words, sizeof even);
    std::memcpy(&odd, words + 1, sizeof odd);
    return {.even = sum.even + Isa::mul_even(even, b), .odd = sum.odd + Isa::mul_even(odd, b)};
  }
};

}  // namespace exactpoly
