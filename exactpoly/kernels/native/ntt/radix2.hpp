// The radix-2 transform, written once over a type of arithmetic: those in simd/fourier_lanes.hpp
// and ntt/montgomery_fields.hpp.
//
// It walks down a binary tree. The node at depth d with residue r holds the polynomial modulo the
// product of x - (point k) over all k = r modulo 2^d. That product is x^m - w^2, and a row of
// butterflies (a + wb, a - wb) splits the node into the residues r and r + 2^d. So each level
// multiplies a value at most once and adds once, as the floating error bound assumes. Two levels
// share a pass over memory, which changes no operation.
//
// While a node is longer than a vector, all lanes share its twiddle. Then the nodes of neighbouring
// residues are gathered and transposed, so that each lane finishes one node with twiddles of its
// own. What comes out are vectors of neighbouring values, in natural order.
#pragma once

#include <array>
#include <bit>

#include "ntt/bit_reversal.hpp"
#include "ntt/fourier.hpp"
#include "ntt/fourier_radix.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {

template <class Field>
class Radix2 final : public Fourier {
  using Vec = typename Field::Vec;
  using Constant = typename Field::Constant;
  using Factor = typename Field::Factor;
  static constexpr size_t kLanes = Field::kLanes;
  static constexpr int kLaneBits = std::countr_zero(kLanes);
  static constexpr int kEdgeBits = kLanes == 1 ? 3 : 1;
  static constexpr size_t kCachedVectors = std::bit_floor(16384 / sizeof(Vec));
  static constexpr size_t kGroupCycles = Field::kButterflyCycles * kLanes * (kLaneBits + 1);

 public:
  Radix2(const Field& field, const FourierTables& tables)
      : Fourier(tables),
        field_(field),
        vectors_(length() / kLanes),
        depth_(std::countr_zero(vectors_)) {
    require(length() >= kLanes * kLanes && limbs() == field.limbs(), "the tables do not fit");
    require_memory(wide_product(vectors_, sizeof(Constant) + sizeof(Factor) + sizeof(Vec)));
    build_shared_twiddles(tables);
    if constexpr (kLanes > 1) build_lane_twiddles(tables);
    build_weights(tables.weights);
  }

  [[nodiscard]] size_t table_bytes() const override {
    return shared_twiddles_.bytes() + lane_twiddles_.bytes() + weights_.bytes();
  }

  void run(const u64* in, size_t count, u64* out) const override {
    const size_t words = length() * limbs();
    const size_t each = cycles(vectors_) + (vectors_ * kGroupCycles / kLanes);
    const size_t together = divide_up(kPieceCycles, each);
    for_each_job(divide_up(count, together), each * together, [&](size_t job) {
      const Buffer work(vectors_ * sizeof(Vec));
      for (size_t i = job * together; i < std::min(count, (job + 1) * together); ++i) {
        load(in + (i * words), work.as<Vec>());
        descend(work.as<Vec>(), vectors_, 1);
        finish(work.as<Vec>(), out + (i * words));
      }
    });
  }

  [[nodiscard]] std::unique_ptr<Fourier> lengthened(size_t radix, Rows powers) const override {
    return std::make_unique<AnyRadix<Field>>(field_, shared_from_this(), radix, powers);
  }

 private:
  static size_t cycles(size_t size) {
    return size * std::bit_width(size) * Field::kButterflyCycles / 2;
  }

  [[nodiscard]] Constant twiddle(const FourierTables& tables, int depth, size_t residue) const {
    const size_t point = tables.is_negacyclic ? (2 * residue) + 1 : residue;
    return field_.constant(tables.powers[point * (length() >> (depth + 1))]);
  }

  // The root is node 1, and the children of node j are 2j and 2j + 1.
  void build_shared_twiddles(const FourierTables& tables) {
    shared_twiddles_ = Buffer(vectors_ * sizeof(Constant));
    for (int depth = 0; depth < depth_; ++depth) {
      Constant* const level = shared_twiddles_.as<Constant>() + (size_t{1} << depth);
      for_each_reversal<3>(depth, 20 + Field::kButterflyCycles, [&](Reversal node) {
        level[node.index] = twiddle(tables, depth, node.reversed);
      });
    }
  }

  // In the order in which finish() reads them.
  void build_lane_twiddles(const FourierTables& tables) {
    lane_twiddles_ = Buffer(vectors_ / kLanes * (kLanes - 1) * sizeof(Factor));
    for_each_reversal<kEdgeBits>(depth_ - kLaneBits, 20 * kLanes * kLanes, [&](Reversal group) {
      size_t next = group.turn * (kLanes - 1);
      for (int level = 0; level < kLaneBits; ++level) {
        for (size_t node = 0; node < size_t{1} << level; ++node) {
          const size_t first = (group.index * kLanes) + (reverse_bits(node, level) * vectors_);
          lane_twiddles_.as<Factor>()[next++] = gather_lanes<Field>(
              [&](size_t lane) { return twiddle(tables, depth_ + level, first + lane); });
        }
      }
    });
  }

  void build_weights(Rows weights) {
    weight_count_ = divide_up(weights.count, kLanes);
    if (weight_count_ == 0) return;
    weights_ = Buffer(weight_count_ * sizeof(Factor));
    for_each_index(weight_count_, (20 * kLanes) + Field::kButterflyCycles, [&](size_t i) {
      weights_.as<Factor>()[i] = gather_lanes<Field>([&](size_t lane) {
        return field_.constant(weights[((i * kLanes) + lane) & (weights.count - 1)]);
      });
    });
  }

  void load(const u64* in, Vec* work) const {
    for_each_range(vectors_, sizeof(Vec) / 4, [&](Range range) {
      const Field field = field_;
      for (size_t i = range.begin; i < range.end; ++i) {
        work[i] = field.read(in + (i * kLanes * field.limbs()));
      }
    });
  }

  // Takes one node of `size` vectors down to nodes of one vector, depth first.
  void descend(Vec* x, size_t size, size_t node) const {
    if (size <= kCachedVectors) {
      descend_in_cache(x, size, node);
      return;
    }
    const size_t quarter = size / 4;
    for_each_range(quarter, 4 * Field::kButterflyCycles,
                   [&](Range columns) { two_levels(x, quarter, node, 1, columns); });
    for_each_job(4, cycles(quarter),
                 [&](size_t i) { descend(x + (i * quarter), quarter, (4 * node) + i); });
  }

  void descend_in_cache(Vec* x, size_t size, size_t node) const {
    size_t count = 1;
    if (std::countr_zero(size) % 2 == 1) {
      const Field field = field_;
      const Factor w = Field::splat(shared_twiddles_.as<Constant>()[node]);
      size /= 2;
      count = 2;
      for (size_t i = 0; i < size; ++i) field.butterfly(x[i], x[i + size], w);
    }
    for (; size > 4; size /= 4, count *= 4) {
      two_levels(x, size / 4, node * count, count, {.begin = 0, .end = size / 4});
    }
    // Spelled out so that the compiler drops the inner loop of the last pass.
    if (size == 4) two_levels(x, 1, node * count, count, {.begin = 0, .end = 1});
  }

  // On some columns of `count` neighbouring nodes, each seen as four rows.
  [[gnu::always_inline]] void two_levels(Vec* x, size_t row, size_t first, size_t count,
                                         Range columns) const {
    const Field field = field_;  // a local copy stays in registers across the stores
    const Constant* const twiddles = shared_twiddles_.as<Constant>();
    for (size_t node = first; node < first + count; ++node, x += 4 * row) {
      const Factor w = Field::splat(twiddles[node]);
      const Factor left = Field::splat(twiddles[2 * node]);
      const Factor right = Field::splat(twiddles[(2 * node) + 1]);
      for (size_t i = columns.begin; i < columns.end; ++i) {
        Vec a = x[i];
        Vec b = x[i + row];
        Vec c = x[i + (2 * row)];
        Vec d = x[i + (3 * row)];
        field.butterfly(a, c, w);
        field.butterfly(b, d, w);
        field.butterfly(a, b, left);
        x[i] = a;
        x[i + row] = b;
        field.butterfly(c, d, right);
        x[i + (2 * row)] = c;
        x[i + (3 * row)] = d;
      }
    }
  }

  void finish(const Vec* work, u64* out) const {
    const size_t groups = vectors_ / kLanes;
    for_each_reversal<kEdgeBits>(depth_ - kLaneBits, kGroupCycles, [&](Reversal group) {
      const Field field = field_;
      std::array<Vec, kLanes> x;  // NOLINT(*-member-init): set at once
#pragma GCC unroll 8
      for (size_t lane = 0; lane < kLanes; ++lane) {
        x[lane] = work[group.reversed + (reverse_bits(lane, kLaneBits) * groups)];
      }
      if constexpr (kLanes > 1) {
        Field::transpose(x);
        finish_lanes(field, x, lane_twiddles_.as<Factor>() + (group.turn * (kLanes - 1)));
      }
#pragma GCC unroll 8
      for (size_t i = 0; i < kLanes; ++i) {
        const size_t place = group.index + (reverse_bits(i, kLaneBits) * groups);
        if (weight_count_ != 0) {
          x[i] = field.multiply(x[i], weights_.as<Factor>()[place & (weight_count_ - 1)]);
        }
        field.write(out + (place * kLanes * field.limbs()), x[i]);
      }
    });
  }

  [[gnu::always_inline]] static void finish_lanes(const Field& field, std::array<Vec, kLanes>& x,
                                                  const Factor* twiddles) {
#pragma GCC unroll 4
    for (int level = 0; level < kLaneBits; ++level) {
      const size_t half = kLanes >> (level + 1);
#pragma GCC unroll 4
      for (size_t pair = 0; pair < kLanes / 2; ++pair) {
        const size_t node = pair / half;
        const size_t i = pair + (node * half);
        field.butterfly(x[i], x[i + half], twiddles[(size_t{1} << level) - 1 + node]);
      }
    }
  }

  Field field_;
  size_t vectors_;
  int depth_;  // at which a node is one vector
  size_t weight_count_ = 0;
  Buffer shared_twiddles_;
  Buffer lane_twiddles_;
  Buffer weights_;
};

}  // namespace exactpoly
