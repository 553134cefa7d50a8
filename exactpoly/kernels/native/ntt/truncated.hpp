// Transforms whose length is a sum of powers of two, so that 2^k + 1 costs little more than 2^k.
//
// Each binary digit of the length is a block, largest first, and the block at offset o with size m
// is node o/m of the tree. If the first block has the modulus M = x^m - c, every later modulus
// divides x^m + c, so M is the constant -2c there. Write f = r + M g with deg r < m. Then
//   f mod M = r,   and   f = r - 2c g   modulo each later block,
// and g has just as many terms as the later blocks have room for. So going to the blocks and
// coming back are both a recursion on g, in place.
//
// Sizes in this file count vectors.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "ntt/tree.hpp"
#include "support/divisor.hpp"
#include "support/workers.hpp"

namespace exactpoly {

template <class Lanes>
class TruncatedTransform {
  using Word = typename Lanes::Word;
  using Vec = typename Lanes::Vec;
  using Constant = typename Lanes::Constant;
  using Factor = typename Lanes::Factor;
  static constexpr size_t kLanes = Lanes::kCount;

 public:
  TruncatedTransform(const Lanes& lanes, const Divisor& prime, const Constant* twiddles, Word* data,
                     size_t size)
      : lanes_(lanes), prime_(prime), twiddles_(twiddles), data_(data), size_(size) {}

  // Going down, the first `filled` vectors are loose, and the rest count as zero. Going up leaves a
  // factor of the first block's size. In between, turn(range) is called on ranges of leaves.
  template <Way kWay, class Turn>
  void walk(size_t filled, const Turn& turn) const {
    const Block head = block_at(0);
    if constexpr (kWay != Way::kUp) {
      scatter(head, filled);
      const size_t padded = std::min(head.size, std::bit_ceil(filled));
      clear({.begin = std::min(filled, padded), .end = padded});
      filled = padded;
    }
    for (Block block = head; block.size != 0; block = after(block)) {
      Tree<Lanes>(lanes_, twiddles_)
          .template walk<kWay>(nodes(block), block.offset == 0 ? filled : block.size,
                               [&](const auto& done) {
                                 turn(Range{.begin = done.first * done.size,
                                            .end = (done.first + done.count) * done.size});
                               });
    }
    if constexpr (kWay != Way::kDown) gather(head);
  }

 private:
  static constexpr size_t kStrip = 64;
  static constexpr size_t kStepCycles = 4;

  struct Block {
    size_t offset;
    size_t size;

    [[nodiscard]] size_t node() const { return offset / size; }
    [[nodiscard]] size_t end() const { return offset + size; }
  };

  [[nodiscard]] Block block_at(size_t offset) const {
    return {.offset = offset, .size = std::bit_floor(size_ - offset)};
  }
  [[nodiscard]] Block after(Block block) const { return block_at(block.end()); }
  [[nodiscard]] Word* at(size_t offset) const { return data_ + (offset * kLanes); }
  [[nodiscard]] typename Tree<Lanes>::Nodes nodes(Block block) const {
    return {.data = at(block.offset), .size = block.size, .first = block.node(), .count = 1};
  }

  [[nodiscard]] Factor factor(u64 value) const {
    return Lanes::splat(Lanes::constant(value, prime_.value()));
  }
  [[nodiscard]] u64 twiddle(size_t index) const {
    return Lanes::value_of(twiddles_[index], prime_.value());
  }
  // The c of a block's modulus x^m - c, and its inverse. A block is always a left child.
  [[nodiscard]] u64 constant_of(Block block) const { return twiddle(block.node() / 2); }
  [[nodiscard]] u64 inverse_constant_of(Block block) const {
    return block.offset == 0 ? 1 : prime_.negate(twiddle(Tree<Lanes>::mirror(block.node() / 2)));
  }

  void clear(Range vectors) const {
    for_each_range(vectors.size(), 2, [&](Range range) {
      std::fill(at(vectors.begin + range.begin), at(vectors.begin + range.end), Word{});
    });
  }

  // Reduces the `filled` vectors from `head` on modulo `head` and each later block. Only the end of
  // `head` can be left unset.
  void scatter(Block head, size_t filled) const {
    const Block next = after(head);
    if (next.size == 0) return;
    const u64 c = constant_of(head);
    const size_t excess = minus_or_zero(filled, head.size);
    if (excess != 0) {
      const Factor weight = factor(c);
      update_pairs(head, excess, [weight](const Lanes& lanes, Vec& low, Vec& high) {
        low = lanes.add(lanes.tighten(low), lanes.multiply(high, weight));
      });
      scatter(next, excess);
      clear({.begin = next.offset + std::min(excess, next.size), .end = next.end()});
    }
    for (Block block = next; block.size != 0; block = after(block)) {
      fold(block, excess == 0 ? 0 : prime_.negate(prime_.add(c, c)), head, filled - excess);
    }
  }

  // The reverse of scatter(). The later blocks first become 2cg, at the scale of the first block.
  void gather(Block head) const {
    const Block next = after(head);
    if (next.size == 0) return;
    for (Block block = next; block.size != 0; block = after(block)) {
      const u64 rescale = head.offset == 0 ? head.size / block.size : 1;
      fold(block, prime_.negate(prime_.reduce(rescale)), head, head.size);
    }
    gather(next);
    const u64 one_half = (prime_.value() + 1) / 2;
    const Factor half = factor(one_half);
    const Factor to_g = factor(prime_.multiply(one_half, inverse_constant_of(head)));
    update_pairs(head, size_ - head.end(), [half, to_g](const Lanes& lanes, Vec& low, Vec& high) {
      low = lanes.tighten(lanes.subtract(lanes.tighten(low), lanes.multiply(high, half)));
      high = lanes.multiply(high, to_g);
    });
  }

  // Pairs the first `count` vectors of `head` with those that follow it.
  template <class Update>
  void update_pairs(Block head, size_t count, const Update& update) const {
    for_each_range(count, 2 * kStepCycles, [&](Range range) {
      const Lanes lanes = lanes_;
      Word* const lows = at(head.offset);
      Word* const highs = at(head.end());
      for (size_t i = range.begin * kLanes; i < range.end * kLanes; i += kLanes) {
        Vec low = Lanes::load(lows + i);
        Vec high = Lanes::load(highs + i);
        update(lanes, low, high);
        Lanes::store(lows + i, low);
        Lanes::store(highs + i, high);
      }
    });
  }

  // target = keep * target + (the first `count` vectors of source, modulo target's modulus).
  void fold(Block target, u64 keep, Block source, size_t count) const {
    const Factor c = factor(constant_of(target));
    const Factor kept = factor(keep);
    const size_t width = std::min(kStrip, target.size);
    const size_t rows = divide_up(count, target.size);
    for_each_index(target.size / width, width * (rows + 1) * kStepCycles, [&](size_t strip) {
      std::array<Word, kStrip * kLanes> sums;  // NOLINT(*-member-init): set by horner()
      horner(sums.data(), width, at(source.offset + (strip * width)), target.size,
             minus_or_zero(count, strip * width), c);
      const Lanes lanes = lanes_;
      Word* const out = at(target.offset + (strip * width));
      for (size_t i = 0; i < width * kLanes; i += kLanes) {
        Vec sum = Lanes::load(sums.data() + i);
        if (keep != 0)
          sum = lanes.add(lanes.tighten(sum), lanes.multiply(Lanes::load(out + i), kept));
        Lanes::store(out + i, sum);
      }
    });
  }

  // sums[i] = the sum over rows t of c^t * source[t * pitch + i], within the first `count` vectors.
  void horner(Word* sums, size_t width, const Word* source, size_t pitch, size_t count,
              Factor c) const {
    const Lanes lanes = lanes_;
    size_t row = minus_or_zero(count, 1) / pitch * pitch;
    const size_t top = std::min(width, count - row) * kLanes;
    if (top != 0) std::copy_n(source + (row * kLanes), top, sums);
    std::fill(sums + top, sums + (width * kLanes), Word{});
    while (row != 0) {
      row -= pitch;
      for (size_t i = 0; i < width * kLanes; i += kLanes) {
        const Vec term = lanes.tighten(Lanes::load(source + (row * kLanes) + i));
        Lanes::store(sums + i, lanes.add(term, lanes.multiply(Lanes::load(sums + i), c)));
      }
    }
  }

  Lanes lanes_;
  Divisor prime_;
  const Constant* twiddles_;
  Word* data_;
  size_t size_;
};

}  // namespace exactpoly
