// One level of any small radix r, above a transform of length m. Its arithmetic is that of
// ntt/radix2.hpp, which is at the bottom, so m is a multiple of the lanes.
//
// For a root w of order rm, value j + rk is value k of the shorter transform of the sequence
// z[i] = w^(ij) * (the sum over s < r of w^(jsm) x[i + sm]). That takes r products for each term.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "ntt/fourier.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {

// The factor that has constant_of(lane) in each lane.
template <class Field, class ConstantOf>
typename Field::Factor gather_lanes(const ConstantOf& constant_of) {
  if constexpr (Field::kLanes == 1) {
    return Field::splat(constant_of(0));
  } else {
    typename Field::Factor factor{};
    for (size_t lane = 0; lane < Field::kLanes; ++lane) {
      Field::set_lane(factor, lane, constant_of(lane));
    }
    return factor;
  }
}

template <class Field>
class AnyRadix final : public Fourier {
  using Vec = typename Field::Vec;
  using Factor = typename Field::Factor;
  static constexpr size_t kLanes = Field::kLanes;

 public:
  AnyRadix(const Field& field, std::shared_ptr<const Fourier> inner, size_t radix, Rows powers)
      : Fourier(powers.count, powers.limbs),
        field_(field),
        inner_(std::move(inner)),
        radix_(radix),
        vectors_(inner_->length() / kLanes) {
    require(radix >= 2 && radix <= kLargestRadix && length() == radix * inner_->length() &&
                limbs() == inner_->limbs(),
            "the powers do not fit the radix");
    factors_ = Buffer((radix + (vectors_ * (radix - 1))) * sizeof(Factor));
    for (size_t s = 0; s < radix; ++s) {
      factors_.as<Factor>()[s] = Field::splat(field.constant(powers[s * inner_->length()]));
    }
    for_each_index(vectors_, radix * kLanes * (20 + Field::kButterflyCycles), [&](size_t i) {
      for (size_t j = 1; j < radix; ++j) {
        twiddles(i)[j - 1] = gather_lanes<Field>(
            [&](size_t lane) { return field.constant(powers[j * ((i * kLanes) + lane)]); });
      }
    });
  }

  [[nodiscard]] size_t table_bytes() const override {
    return factors_.bytes() + inner_->table_bytes();
  }

  void run(const u64* in, size_t count, u64* out) const override {
    const Buffer values(count * length() * limbs() * sizeof(u64));
    for_each_part(count, vectors_, radix_ * radix_ * Field::kButterflyCycles,
                  [&](size_t first, Range part) { split(in + first, out + first, part); });
    inner_->run(out, count * radix_, values.as<u64>());
    for_each_part(count, inner_->length(), 2 * radix_ * limbs(), [&](size_t first, Range part) {
      interleave(values.as<u64>() + first, out + first, part);
    });
  }

  [[nodiscard]] std::unique_ptr<Fourier> lengthened(size_t radix, Rows powers) const override {
    return std::make_unique<AnyRadix>(field_, shared_from_this(), radix, powers);
  }

 private:
  // They follow the `radix_` powers of w^m.
  [[nodiscard]] Factor* twiddles(size_t vector) const {
    return factors_.as<Factor>() + radix_ + (vector * (radix_ - 1));
  }

  // Calls body(a sequence's first word, some of its `steps`), to cover all of `count` sequences.
  template <class Body>
  void for_each_part(size_t count, size_t steps, size_t cycles_each, const Body& body) const {
    for_each_range(count * steps, cycles_each, [&](Range range) {
      for (size_t sequence = range.begin / steps; sequence * steps < range.end; ++sequence) {
        const size_t start = sequence * steps;
        body(sequence * length() * limbs(), Range{.begin = std::max(range.begin, start) - start,
                                                  .end = std::min(range.end - start, steps)});
      }
    });
  }

  void split(const u64* in, u64* out, Range vectors) const {
    const Field field = field_;
    const size_t radix = radix_;
    const size_t row = inner_->length() * field.limbs();
    const Factor* const roots = factors_.as<Factor>();
    std::array<Vec, kLargestRadix> x;  // NOLINT(*-member-init): set before each use
    for (size_t i = vectors.begin; i < vectors.end; ++i) {
      const size_t column = i * kLanes * field.limbs();
      for (size_t s = 0; s < radix; ++s) x[s] = field.read(in + (s * row) + column);
      for (size_t j = 0; j < radix; ++j) {
        Vec sum = x[0];
        for (size_t s = 1, exponent = j; s < radix; ++s) {
          Vec term = x[s];
          field.butterfly(sum, term, roots[exponent]);
          exponent += exponent + j < radix ? j : j - radix;
        }
        if (j != 0) sum = field.multiply(sum, twiddles(i)[j - 1]);
        field.write(out + (j * row) + column, sum);
      }
    }
  }

  void interleave(const u64* in, u64* out, Range columns) const {
    const size_t limbs = field_.limbs();
    const size_t radix = radix_;
    for (size_t j = 0; j < radix; ++j) {
      const u64* const row = in + (j * inner_->length() * limbs);
      for (size_t k = columns.begin; k < columns.end; ++k) {
        std::copy_n(row + (k * limbs), limbs, out + (((k * radix) + j) * limbs));
      }
    }
  }

  Field field_;
  std::shared_ptr<const Fourier> inner_;
  size_t radix_;
  size_t vectors_;  // in the shorter transform
  Buffer factors_;
};

}  // namespace exactpoly
