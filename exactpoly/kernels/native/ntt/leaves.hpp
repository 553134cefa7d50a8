// The pointwise step: products modulo x^lanes - w at the leaves of the tree.
#pragma once

#include <algorithm>
#include <array>

#include "support/prefetch.hpp"
#include "support/words.hpp"

namespace exactpoly {

// Row i of the product is b[i] times a turned i places, with w on the part that wrapped round. All
// the turns are windows on one array that holds w * a and then a.
template <class Lanes>
class Leaves {
  using Word = typename Lanes::Word;
  using Vec = typename Lanes::Vec;
  using Constant = typename Lanes::Constant;
  static constexpr size_t kLanes = Lanes::kCount;

 public:
  static constexpr size_t kCycles = 8 + (2 * kLanes);  // of one leaf

  Leaves(const Lanes& lanes, const Constant* twiddles) : lanes_(lanes), twiddles_(twiddles) {}

  // Loose operands. The result is tight, and short of a factor 2^Lanes::kSumShift.
  void multiply(Word* out, const Word* a, const Word* b, Range leaves, bool accumulate) const {
    for (size_t first = leaves.begin; first < leaves.end; first += kBatch) {
      const size_t at = first * kLanes;
      multiply_batch(out + at, a + at, b + at, first, std::min(kBatch, leaves.end - first),
                     accumulate);
    }
  }

 private:
  // A load that straddles two fresh stores stalls, so a batch is stored before any of it is read.
  static constexpr size_t kBatch = 16;

  struct alignas(sizeof(Vec)) Operands {
    std::array<Word, 3 * kLanes> words;  // w * a, a, b
  };

  void multiply_batch(Word* out, const Word* a, const Word* b, size_t first, size_t count,
                      bool accumulate) const {
    const Lanes lanes = lanes_;
    const Constant* const twiddles = twiddles_;
    std::array<Operands, kBatch> batch;  // NOLINT(*-member-init): set before it is read
    for (size_t leaf = 0; leaf < count; ++leaf) {
      Word* const words = batch[leaf].words.data();
      const Vec settled = lanes.settle(Lanes::load(a + (leaf * kLanes)));
      if constexpr (kLanes > 1) {
        const size_t node = first + leaf;
        const Vec wrapped = lanes.trim(lanes.multiply(settled, Lanes::splat(twiddles[node / 2])));
        Lanes::store(words, node % 2 == 0 ? wrapped : lanes.negate(wrapped));
      }
      Lanes::store(words + kLanes, settled);
      Lanes::store(words + (2 * kLanes), lanes.settle(Lanes::load(b + (leaf * kLanes))));
    }
    for (size_t leaf = 0; leaf < count; ++leaf) {
      const Word* const words = batch[leaf].words.data();
      prefetch_beyond(b + (leaf * kLanes));
      auto sum = Lanes::empty_sum();
#pragma GCC unroll 16
      for (size_t i = 0; i < kLanes; ++i) {
        sum = Lanes::accumulate(sum, words + kLanes - i, Lanes::splat(words[(2 * kLanes) + i]));
      }
      Vec product = lanes.template finish<kLanes>(sum);
      Word* const target = out + (leaf * kLanes);
      if (accumulate) product = lanes.tighten(lanes.add(product, Lanes::load(target)));
      Lanes::store(target, product);
    }
  }

  Lanes lanes_;
  const Constant* twiddles_;
};

}  // namespace exactpoly
