// The transform of one power-of-two block.
//
// The transform walks down a binary tree of moduli. Node 0 is x^n - 1. Node j is x^m - w^2, where w
// is the j-th twiddle, and its children 2j and 2j + 1 are x^(m/2) - w and x^(m/2) + w. Reducing a
// polynomial from a node to its children is a row of butterflies (a + wb, a - wb) that all share
// one twiddle, so every lane does the same thing and nothing is ever reordered. Twiddle j is a root
// of unity to the power of j's bits reversed, so one table serves every length and every level.
//
// The walk stops when a node is one vector long, and ntt/leaves.hpp multiplies there. It takes two
// levels at a time, depth first, so that a subtree is finished while it is in cache. The inverse
// retraces it and leaves a factor of two for each level.
//
// Sizes in this file count vectors.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "support/prefetch.hpp"
#include "support/workers.hpp"

namespace exactpoly {

enum class Way : std::uint8_t { kDown, kUp, kDownAndUp };

template <class Lanes>
class Tree {
  using Word = typename Lanes::Word;
  using Vec = typename Lanes::Vec;
  using Constant = typename Lanes::Constant;
  using Factor = typename Lanes::Factor;
  static constexpr size_t kLanes = Lanes::kCount;

 public:
  // `count` neighbouring nodes of `size` vectors each, the first of them numbered `first`.
  struct Nodes {
    Word* data;
    size_t size;
    size_t first;
    size_t count;

    [[nodiscard]] Nodes at(size_t index) const {
      return {
          .data = data + (index * size * kLanes), .size = size, .first = first + index, .count = 1};
    }
    [[nodiscard]] Nodes split(size_t ways) const {
      return {.data = data, .size = size / ways, .first = first * ways, .count = count * ways};
    }
  };

  Tree(const Lanes& lanes, const Constant* twiddles) : lanes_(lanes), twiddles_(twiddles) {}

  // Going down takes loose values to loose values. Only the first `filled` vectors of each node
  // are read, a power of two of them, and the rest count as zero. Going up takes tight values to
  // values that tighten() and multiply() accept. Between the two, turn(nodes) is called on each
  // run of finished subtrees, while they are in cache.
  template <Way kWay, class Turn>
  void walk(Nodes nodes, size_t filled, const Turn& turn) const {
    if (nodes.size * nodes.count <= kCachedVectors) {
      if constexpr (kWay != Way::kUp) forward_in_cache(nodes, filled);
      turn(nodes);
      if constexpr (kWay != Way::kDown) inverse_in_cache(nodes);
    } else if (nodes.size > kCachedVectors && is_too_few(nodes)) {
      if constexpr (kWay != Way::kUp) forward_shared(nodes, filled);
      walk<kWay>(nodes.split(4), std::min(filled, nodes.size / 4), turn);
      if constexpr (kWay != Way::kDown) inverse_shared(nodes);
    } else {
      for_each_job(nodes.count, cycles(nodes.size) * (kWay == Way::kDownAndUp ? 3 : 1),
                   [&](size_t i) { walk<kWay>(nodes.at(i), filled, turn); });
    }
  }

  // The inverse of twiddle j is minus twiddle mirror(j), for j > 0: a table of inverses is not
  // needed.
  static size_t mirror(size_t node) { return node ^ (std::bit_floor(node) - 1); }

 private:
  enum class Data : std::uint8_t { kCached, kFar };

  static constexpr size_t kCachedVectors = 16384 / sizeof(Vec);
  static constexpr size_t kQuadCycles = 14;

  static size_t cycles(size_t size) { return size * std::bit_width(size) * kQuadCycles / 8; }
  static bool is_too_few(Nodes nodes) {
    return nodes.count == 1 ||
           (cycles(nodes.size) > kPieceCycles && nodes.count < available_threads());
  }

  // While the upper half of a node is zero, both its children are copies of the lower half.
  static void repeat(Nodes nodes, size_t period, Range columns) {
    for (size_t i = 0; i < nodes.count; ++i) {
      Word* const source = nodes.at(i).data + (columns.begin * kLanes);
      for (size_t at = period; at < nodes.size; at += period)
        std::copy_n(source, columns.size() * kLanes, source + (at * kLanes));
    }
  }

  void forward_in_cache(Nodes nodes, size_t filled) const {
    repeat(nodes, filled, {.begin = 0, .end = filled});
    nodes = nodes.split(nodes.size >> std::countr_zero(filled));
    if (std::countr_zero(nodes.size) % 2 == 1) {
      for (size_t i = 0; i < nodes.count; ++i) forward_pairs(nodes.at(i));
      nodes = nodes.split(2);
    }
    for (; nodes.size > 4; nodes = nodes.split(4)) pass<true>(nodes, {0, nodes.size / 4});
    // Spelled out so that the compiler drops the inner loop of the last pass.
    if (nodes.size == 4) pass<true>({nodes.data, 4, nodes.first, nodes.count}, {0, 1});
  }

  void inverse_in_cache(Nodes nodes) const {
    if (nodes.size >= 4) {
      const Nodes lowest = nodes.split(nodes.size / 4);
      pass<false>({lowest.data, 4, lowest.first, lowest.count}, {0, 1});
    }
    for (size_t size = 16; size <= nodes.size; size *= 4) {
      pass<false>(nodes.split(nodes.size >> std::countr_zero(size)), {0, size / 4});
    }
    if (std::countr_zero(nodes.size) % 2 == 1) {
      for (size_t i = 0; i < nodes.count; ++i) inverse_pairs(nodes.at(i));
    }
  }

  void forward_shared(Nodes nodes, size_t filled) const {
    const size_t row = nodes.size / 4;
    for_each_range(std::min(row, filled), kQuadCycles * nodes.count, [&](Range columns) {
      if (filled <= row) {
        repeat(nodes, row, columns);
      } else if (filled < nodes.size) {
        for (size_t i = 0; i < nodes.count; ++i) half_empty_pass(nodes.at(i), columns);
      } else {
        pass<true, Data::kFar>(nodes, columns);
      }
    });
  }

  void inverse_shared(Nodes nodes) const {
    for_each_range(nodes.size / 4, kQuadCycles * nodes.count,
                   [&](Range columns) { pass<false, Data::kFar>(nodes, columns); });
  }

  [[gnu::always_inline]] static void prefetch_rows(const Word* x, size_t row) {
    if constexpr (kLanes > 1) {  // a scalar loop is too slow to wait for memory
      for (size_t i = 0; i < 4; ++i) prefetch_beyond(x + (i * row));
    }
  }

  // As the next, where the last two rows count as zero.
  void half_empty_pass(Nodes node, Range columns) const {
    const Lanes lanes = lanes_;
    const Factor left = Lanes::splat(twiddles_[2 * node.first]);
    const Factor right = Lanes::splat(twiddles_[(2 * node.first) + 1]);
    const size_t row = node.size / 4 * kLanes;
    for (size_t column = columns.begin; column < columns.end; ++column) {
      Word* const x = node.data + (column * kLanes);
      prefetch_rows(x, row);
      const Vec a = lanes.tighten(Lanes::load(x));
      const Vec b = Lanes::load(x + row);
      store_pair(lanes, x, row, a, node.first == 0 ? lanes.tighten(b) : lanes.multiply(b, left));
      store_pair(lanes, x + (2 * row), row, a, lanes.multiply(b, right));
    }
  }

  // Two levels, on some columns of each node seen as four rows.
  template <bool kForward, Data kData = Data::kCached>
  [[gnu::always_inline]] void pass(Nodes nodes, Range columns) const {
    const Lanes lanes = lanes_;  // a local copy stays in registers across the stores
    const Constant* const twiddles = twiddles_;
    const size_t row = nodes.size / 4 * kLanes;
    size_t index = 0;
    if (nodes.first == 0) {
      const Factor i = Lanes::splat(twiddles[1]);
      for (size_t column = columns.begin; column < columns.end; ++column) {
        Word* const x = nodes.data + (column * kLanes);
        if constexpr (kData == Data::kFar) prefetch_rows(x, row);
        kForward ? forward_root_quad(lanes, x, row, i) : inverse_root_quad(lanes, x, row, i);
      }
      ++index;
    }
    for (; index < nodes.count; ++index) {
      const size_t node = kForward ? nodes.first + index : mirror(nodes.first + index);
      const Factor w = Lanes::splat(twiddles[node]);
      const Factor even = Lanes::splat(twiddles[2 * node]);
      const Factor odd = Lanes::splat(twiddles[(2 * node) + 1]);
      for (size_t column = columns.begin; column < columns.end; ++column) {
        Word* const x = nodes.data + (4 * index * row) + (column * kLanes);
        if constexpr (kData == Data::kFar) prefetch_rows(x, row);
        kForward ? forward_quad(lanes, x, row, w, even, odd)
                 : inverse_quad(lanes, x, row, w, odd, even);
      }
    }
  }

  [[gnu::always_inline]] static void forward_quad(const Lanes& lanes, Word* x, size_t row,
                                                  const Factor& w, const Factor& left,
                                                  const Factor& right) {
    const Vec a = lanes.tighten(Lanes::load(x));
    const Vec b = lanes.ease(Lanes::load(x + row));
    const Vec c = lanes.multiply(Lanes::load(x + (2 * row)), w);
    const Vec d = lanes.multiply(Lanes::load(x + (3 * row)), w);
    store_pair(lanes, x, row, lanes.ease(lanes.add(a, c)), lanes.multiply(lanes.add(b, d), left));
    store_pair(lanes, x + (2 * row), row, lanes.ease(lanes.subtract(a, c)),
               lanes.multiply(lanes.subtract(b, d), right));
  }

  // At node 0 the twiddles are 1, 1 and i.
  [[gnu::always_inline]] static void forward_root_quad(const Lanes& lanes, Word* x, size_t row,
                                                       const Factor& i) {
    const Vec a = lanes.tighten(Lanes::load(x));
    const Vec b = lanes.ease(Lanes::load(x + row));
    const Vec c = lanes.tighten(Lanes::load(x + (2 * row)));
    const Vec d = lanes.ease(Lanes::load(x + (3 * row)));
    store_pair(lanes, x, row, lanes.ease(lanes.add(a, c)), lanes.tighten(lanes.add(b, d)));
    store_pair(lanes, x + (2 * row), row, lanes.ease(lanes.subtract(a, c)),
               lanes.multiply(lanes.subtract(b, d), i));
  }

  [[gnu::always_inline]] static void store_pair(const Lanes& lanes, Word* x, size_t row, Vec a,
                                                Vec b) {
    Lanes::store(x, lanes.add(a, b));
    Lanes::store(x + row, lanes.subtract(a, b));
  }

  // The twiddles are minus the inverses, so each difference is taken the other way round.
  [[gnu::always_inline]] static void inverse_quad(const Lanes& lanes, Word* x, size_t row,
                                                  const Factor& w, const Factor& left,
                                                  const Factor& right) {
    const Vec x0 = Lanes::load(x);
    const Vec x1 = Lanes::load(x + row);
    const Vec x2 = Lanes::load(x + (2 * row));
    const Vec x3 = Lanes::load(x + (3 * row));
    const Vec a = lanes.ease(lanes.add(x0, x1));
    const Vec b = lanes.multiply(lanes.subtract(x1, x0), left);
    const Vec c = lanes.ease(lanes.add(x2, x3));
    const Vec d = lanes.multiply(lanes.subtract(x3, x2), right);
    Lanes::store(x, lanes.tighten(lanes.add(a, c)));
    Lanes::store(x + row, lanes.ease(lanes.add(b, d)));
    Lanes::store(x + (2 * row), lanes.multiply(lanes.subtract(c, a), w));
    Lanes::store(x + (3 * row), lanes.multiply(lanes.subtract(d, b), w));
  }

  [[gnu::always_inline]] static void inverse_root_quad(const Lanes& lanes, Word* x, size_t row,
                                                       const Factor& i) {
    const Vec x0 = Lanes::load(x);
    const Vec x1 = Lanes::load(x + row);
    const Vec x2 = Lanes::load(x + (2 * row));
    const Vec x3 = Lanes::load(x + (3 * row));
    const Vec a = lanes.ease(lanes.add(x0, x1));
    const Vec b = lanes.tighten(lanes.subtract(x0, x1));
    const Vec c = lanes.ease(lanes.add(x2, x3));
    const Vec d = lanes.multiply(lanes.subtract(x3, x2), i);
    Lanes::store(x, lanes.tighten(lanes.add(a, c)));
    Lanes::store(x + row, lanes.ease(lanes.add(b, d)));
    Lanes::store(x + (2 * row), lanes.tighten(lanes.subtract(a, c)));
    Lanes::store(x + (3 * row), lanes.ease(lanes.subtract(b, d)));
  }

  // One level, for a size that is an odd power of two.
  void forward_pairs(Nodes node) const {
    const Lanes lanes = lanes_;
    const Factor w = Lanes::splat(twiddles_[node.first]);
    const size_t row = node.size / 2 * kLanes;
    for (Word* x = node.data; x < node.data + row; x += kLanes) {
      store_pair(lanes, x, row, lanes.tighten(Lanes::load(x)),
                 lanes.multiply(Lanes::load(x + row), w));
    }
  }

  void inverse_pairs(Nodes node) const {
    const Lanes lanes = lanes_;
    const bool is_root = node.first == 0;
    const Factor w = Lanes::splat(twiddles_[is_root ? 0 : mirror(node.first)]);
    const size_t row = node.size / 2 * kLanes;
    for (Word* x = node.data; x < node.data + row; x += kLanes) {
      const Vec a = Lanes::load(x);
      const Vec b = Lanes::load(x + row);
      Lanes::store(x, lanes.tighten(lanes.add(a, b)));
      Lanes::store(x + row, is_root ? lanes.tighten(lanes.subtract(a, b))
                                    : lanes.multiply(lanes.subtract(b, a), w));
    }
  }

  Lanes lanes_;
  const Constant* twiddles_;
};

}  // namespace exactpoly
