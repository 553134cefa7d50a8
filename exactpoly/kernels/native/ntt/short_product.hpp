// The schoolbook product in vector lanes, for a factor too short to repay a transform.
#pragma once

#include <algorithm>
#include <array>

#include "ntt/engine.hpp"
#include "ntt/sums.hpp"

namespace exactpoly {

template <class Lanes>
class ShortProduct {
  using Word = typename Lanes::Word;
  using Vec = typename Lanes::Vec;
  using Constant = typename Lanes::Constant;
  static constexpr size_t kLanes = Lanes::kCount;

 public:
  // NOLINTNEXTLINE(*-member-init): as many terms are set as are read
  ShortProduct(Words shorter, u64 modulus)
      : lanes_(modulus),
        one_(Lanes::constant(1, modulus)),
        size_(shorter.size()),
        is_exact_(wide_product(modulus - 1, modulus - 1) * size_ >> Lanes::kExactBits == 0) {
    require(size_ <= kLongestShortFactor, "the factor is too long");
    for (size_t j = 0; j < size_; ++j) {
      const u64 term = shorter[size_ - 1 - j];
      reversed_[j] =
          is_exact_ ? Constant{Lanes::from_integer(term), {}} : Lanes::constant(term, modulus);
    }
  }

  void multiply(Words longer, Range wanted, u64* out) const {
    for (size_t at = wanted.begin; at < wanted.end; at += kTile, out += kTile) {
      multiply_tile(longer, at, std::min(kTile, wanted.end - at), out);
    }
  }

 private:
  static constexpr size_t kStep = kChains * kLanes;

  using Sums = std::array<Vec, kChains>;

  // Output at + i is the sum of window[i + j] * reversed_[j], where the window starts size_ - 1
  // terms before `at` in the longer factor.
  void multiply_tile(Words longer, size_t at, size_t count, u64* __restrict out) const {
    // NOLINTNEXTLINE(*-member-init): set as far as it is read
    std::array<Word, kTile + kLongestShortFactor> window;
    const size_t reach = round_up(count, kStep) + size_ - 1;
    const Range present{.begin = minus_or_zero(size_ - 1, at),
                        .end = std::min(reach, longer.size() + size_ - 1 - at)};
    const u64* const source = &longer[minus_or_zero(at, size_ - 1)];
    std::fill_n(window.begin(), present.begin, Word{});
    for (size_t i = 0; i < present.size(); ++i)
      window[present.begin + i] = Lanes::from_integer(source[i]);
    std::fill_n(window.begin() + present.end, reach - present.end, Word{});

    const Lanes lanes = lanes_;
    std::array<Word, kTile> results;  // NOLINT(*-member-init): set as far as it is read
    for (size_t i = 0; i < count; i += kStep) {
      const Range terms{.begin = minus_or_zero(present.begin, i + kStep - 1),
                        .end = std::min(size_, present.end - i)};
      const Sums sums =
          is_exact_ ? exact_sums(lanes, &window[i], terms) : reduced_sums(lanes, &window[i], terms);
      for (size_t chain = 0; chain < kChains; ++chain) {
        Lanes::store(&results[i + (chain * kLanes)], lanes.canonical(sums[chain]));
      }
    }
    for (size_t i = 0; i < count; ++i) out[i] = Lanes::to_integer(results[i]);
  }

  // With a small modulus, the whole sum fits a lane and is reduced once.
  Sums exact_sums(const Lanes& lanes, const Word* window, Range terms) const {
    Sums sums{};
    // Terms a vector apart meet the same windows, so all but one of those are loaded already.
    for (size_t first = terms.begin; first < std::min(terms.end, terms.begin + kLanes); ++first) {
      Sums windows{};
      for (size_t i = 1; i < kChains; ++i)
        windows[i] = Lanes::load(window + first + ((i - 1) * kLanes));
#pragma GCC unroll 4
      for (size_t j = first; j < terms.end; j += kLanes) {
        const Vec factor = Lanes::splat(reversed_[j].value);
        for (size_t i = 0; i < kChains; ++i) {
          windows[i] = i + 1 < kChains ? windows[i + 1] : Lanes::load(window + j + (i * kLanes));
          sums[i] = Lanes::multiply_add(sums[i], windows[i], factor);
        }
      }
    }
    for (Vec& sum : sums) sum = lanes.multiply(sum, Lanes::splat(one_));
    return sums;
  }

  Sums reduced_sums(const Lanes& lanes, const Word* window, Range terms) const {
    Sums sums{};
    add_products(lanes, sums, window + terms.begin, 1,
                 std::span(reversed_).subspan(terms.begin, terms.size()));
    return sums;
  }

  Lanes lanes_;
  Constant one_;
  size_t size_;
  bool is_exact_;
  std::array<Constant, kLongestShortFactor> reversed_;
};

}  // namespace exactpoly
