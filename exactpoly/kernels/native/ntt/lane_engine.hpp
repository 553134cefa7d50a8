// The Engine, written once over a type of lane arithmetic.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <vector>

#include "ntt/engine.hpp"
#include "ntt/leaves.hpp"
#include "ntt/short_product.hpp"
#include "ntt/sums.hpp"
#include "ntt/truncated.hpp"
#include "ntt/twiddles.hpp"
#include "ntt/word_reduction.hpp"
#include "support/divisor.hpp"
#include "support/prefetch.hpp"

namespace exactpoly {

template <class Lanes>
class LaneEngine final : public Engine {
  using Word = typename Lanes::Word;
  using Vec = typename Lanes::Vec;
  using Constant = typename Lanes::Constant;
  using Factor = typename Lanes::Factor;
  static constexpr size_t kLanes = Lanes::kCount;

 public:
  explicit LaneEngine(Words primes)
      : Engine(primes, sizeof(Word), kLanes),
        piece_bits_(std::bit_width(std::ranges::min(primes))) {
    for (size_t index = 0; index < primes.size(); ++index) fields_.push_back(make_field(index));
  }

  // Horner's rule over pieces as wide as the primes, each of which is below twice the prime.
  void load(Spectrum& spectrum, size_t at, const DigitTile& digits) const override {
    const size_t count = round_up(digits.count, kLanes);
    const size_t pieces = divide_up(digits.bits, piece_bits_);
    if (pieces <= 1 && !digits.is_signed) {
      for (size_t prime = 0; prime < fields_.size(); ++prime) {
        Word* const out = spectrum.residues<Word>(prime) + at;
        pieces == 0 ? void(std::fill_n(out, count, Word{})) : extract(digits, 0, 0, out);
      }
      return;
    }
    // Flipping the sign bit of the top piece adds `bias` to it, and makes it non-negative.
    const size_t top_bit = (pieces - 1) * piece_bits_;
    const u64 bias = digits.is_signed ? u64{1} << (digits.bits - top_bit - 1) : 0;
    Tiles<kPiecesAtOnce> terms;  // NOLINT(*-member-init): as many are set as are read
    for (size_t done = 0; done < pieces; done += kPiecesAtOnce) {
      const size_t rows = std::min(kPiecesAtOnce, pieces - done);
      for (size_t row = 0; row < rows; ++row) {
        extract(digits, top_bit - ((done + row) * piece_bits_), done + row == 0 ? bias : 0,
                terms.row(row));
      }
      for (size_t prime = 0; prime < fields_.size(); ++prime) {
        Word* const out = spectrum.residues<Word>(prime) + at;
        done == 0 ? horner(fields_[prime], terms.row(0), bias, {terms.row(1), rows - 1, kPitch},
                           {out, count})
                  : horner(fields_[prime], out, 0, {terms.row(0), rows, kPitch}, {out, count});
      }
    }
  }

  void forward(size_t prime, Spectrum& spectrum, size_t filled) const override {
    const Twiddles<Lanes> twiddles(fields_[prime].prime, spectrum.length());
    transform(prime, spectrum, twiddles)
        .template walk<Way::kDown>(divide_up(filled, kLanes), [](Range /*leaves*/) {});
  }

  void multiply(size_t prime, Spectrum& out, const Spectrum& a, const Spectrum& b,
                bool accumulate) const override {
    const Twiddles<Lanes> twiddles(fields_[prime].prime, out.length());
    const Leaves<Lanes> leaves(fields_[prime].lanes, twiddles.data());
    for_each_range(out.length() / kLanes, Leaves<Lanes>::kCycles, [&](Range range) {
      leaves.multiply(out.residues<Word>(prime), a.residues<Word>(prime), b.residues<Word>(prime),
                      range, accumulate);
    });
  }

  void inverse(size_t prime, Spectrum& spectrum) const override {
    const Twiddles<Lanes> twiddles(fields_[prime].prime, spectrum.length());
    transform(prime, spectrum, twiddles).template walk<Way::kUp>(0, [](Range /*leaves*/) {});
  }

  void convolve(size_t prime, Spectrum& spectrum, size_t filled,
                const Spectrum& other) const override {
    const Twiddles<Lanes> twiddles(fields_[prime].prime, spectrum.length());
    const Leaves<Lanes> leaves(fields_[prime].lanes, twiddles.data());
    Word* const words = spectrum.residues<Word>(prime);
    transform(prime, spectrum, twiddles)
        .template walk<Way::kDownAndUp>(divide_up(filled, kLanes), [&](Range range) {
          leaves.multiply(words, words, other.residues<Word>(prime), range, false);
        });
  }

  void mixed_radix(const Spectrum& spectrum, Range range, u64* digits) const override {
    Tiles<kMostPrimes> tiles;  // NOLINT(*-member-init): set by garner()
    garner(spectrum, range, tiles.data());
    for (size_t prime = 0; prime < fields_.size(); ++prime) {
      to_integers(tiles.row(prime), range.size(), digits + (prime * kTile));
    }
  }

  void reduce(const Spectrum& spectrum, Range range, const Divisor& divisor,
              u64* out) const override {
    const u64 modulus = divisor.value();
    if (fields_.size() == 1 && modulus == primes()[0]) {
      for_each_tile(spectrum, range, out, to_integers);
    } else if (modulus >= modulus_limit()) {
      const WordReduction<Lanes> reduction(primes(), divisor);
      for_each_tile(spectrum, range, out, [&](const Word* digits, size_t count, u64* residues) {
        reduction.apply(digits, kPitch, count, residues);
      });
    } else {
      const Lanes lanes(modulus);
      std::array<Constant, kMostPrimes> weights;  // NOLINT(*-member-init): as many as are read
      u64 weight = 1;
      for (size_t prime = 0; prime < fields_.size(); ++prime) {
        weights[prime] = Lanes::constant(weight, modulus);
        weight = divisor.reduce(wide_product(weight, primes()[prime]));
      }
      for_each_tile(spectrum, range, out, [&](Word* digits, size_t count, u64* residues) {
        combine(lanes, {digits, count}, digits, weights[0], digits + kPitch,
                std::span(weights).subspan(1, fields_.size() - 1));
        to_integers(digits, count, residues);
      });
    }
  }

  void short_product(Words longer, Words shorter, Range wanted, u64 modulus,
                     u64* out) const override {
    ShortProduct<Lanes>(shorter, modulus).multiply(longer, wanted, out);
  }

 private:
  // Rows of kTile words, with a gap that keeps them out of each other's cache sets.
  static constexpr size_t kPitch = kTile + (64 / sizeof(Word));
  template <size_t kRows>
  struct alignas(64) Tiles : std::array<Word, kRows * kPitch> {
    Word* row(size_t index) { return this->data() + (index * kPitch); }
  };
  static constexpr size_t kPiecesAtOnce = 12;

  // With P the product of the primes before p:
  struct Field {
    Lanes lanes;
    Divisor prime;
    Constant radix;                 // 2^piece_bits_
    std::vector<Constant> scales;   // [k] = 1/P, over what a transform with k levels leaves
    std::vector<Constant> earlier;  // [j] = -(the product of the first j primes) / P
  };

  [[nodiscard]] Field make_field(size_t index) const {
    const u64 p = primes()[index];
    const Divisor prime(p);
    const auto constant = [p](u64 value) { return Lanes::constant(value, p); };
    Field field{Lanes(p), prime, constant(prime.reduce(u64{1} << piece_bits_)), {}, {}};

    std::vector<u64> products{1};
    for (const u64 other : primes().first(index)) {
      products.push_back(prime.multiply(products.back(), prime.reduce(other)));
    }
    const u64 inverse = prime.power(products.back(), p - 2);
    require(prime.multiply(inverse, products.back()) == 1, "the primes must be distinct primes");
    for (size_t j = 0; j < index; ++j) {
      field.earlier.push_back(constant(prime.negate(prime.multiply(products[j], inverse))));
    }

    u64 scale = prime.multiply(inverse, prime.power(2, Lanes::kSumShift));
    for (int levels = 0; levels <= std::countr_zero(p - 1); ++levels) {
      field.scales.push_back(constant(scale));
      scale = prime.multiply(scale, (p + 1) / 2);
    }
    return field;
  }

  [[nodiscard]] TruncatedTransform<Lanes> transform(size_t prime, const Spectrum& spectrum,
                                                    const Twiddles<Lanes>& twiddles) const {
    return {fields_[prime].lanes, fields_[prime].prime, twiddles.data(),
            spectrum.residues<Word>(prime), spectrum.length() / kLanes};
  }

  // Plain loops, which the compiler turns into this instruction set's conversions.
  void extract(const DigitTile& digits, size_t bit, u64 flip, Word* __restrict out) const {
    const u64* const low = digits.limbs + (bit / 64 * kTile);
    const size_t shift = bit % 64;
    const size_t width = std::min(piece_bits_, digits.bits - bit);
    const u64 mask = (u64{1} << width) - 1;
    const size_t count = digits.count;
    if (shift + width <= 64) {
      for (size_t i = 0; i < count; ++i)
        out[i] = Lanes::from_integer(((low[i] >> shift) & mask) ^ flip);
    } else {
      for (size_t i = 0; i < count; ++i) {
        const u64 piece = (low[i] >> shift) | (low[kTile + i] << (64 - shift));
        out[i] = Lanes::from_integer((piece & mask) ^ flip);
      }
    }
    for (size_t i = count; i % kLanes != 0; ++i) out[i] = Lanes::from_integer(flip);
  }
  static void to_integers(const Word* tile, size_t count, u64* __restrict out) {
    for (size_t i = 0; i < count; ++i) out[i] = Lanes::to_integer(tile[i]);
  }

  // out = start - bias, and then out * radix + row for each of the rows.
  static void horner(const Field& field, const Word* start, u64 bias, BasicRows<const Word> rows,
                     std::span<Word> out) {
    const Lanes lanes = field.lanes;
    const Factor radix = Lanes::splat(field.radix);
    const Vec offset = Lanes::splat(Lanes::from_integer(bias));
    const auto run = [&]<size_t kVectors>(size_t at) {
      std::array<Vec, kVectors> sums;  // NOLINT(*-member-init): set next
      for (size_t i = 0; i < kVectors; ++i) {
        sums[i] = Lanes::load(start + at + (i * kLanes));
        if (bias != 0) sums[i] = lanes.subtract(sums[i], offset);
      }
      for (size_t row = 0; row < rows.count; ++row) {
        for (size_t i = 0; i < kVectors; ++i) {
          sums[i] =
              lanes.add(lanes.multiply(sums[i], radix), Lanes::load(rows[row] + at + (i * kLanes)));
        }
      }
      for (size_t i = 0; i < kVectors; ++i) Lanes::store(&out[at + (i * kLanes)], sums[i]);
    };
    constexpr size_t kStep = 2 * kChains;  // here each product waits for the one before
    size_t at = 0;
    for (; at + (kStep * kLanes) <= out.size(); at += kStep * kLanes)
      run.template operator()<kStep>(at);
    for (; at < out.size(); at += kLanes) run.template operator()<1>(at);
  }

  // Calls finish(digits, count, out) with the mixed-radix digits of each tile, and its output.
  template <class Finish>
  void for_each_tile(const Spectrum& spectrum, Range range, u64* out, const Finish& finish) const {
    Tiles<kMostPrimes> tiles;  // NOLINT(*-member-init): set by garner()
    for (size_t at = range.begin; at < range.end; at += kTile, out += kTile) {
      const size_t count = std::min(kTile, range.end - at);
      prefetch_beyond(out, count);
      garner(spectrum, {.begin = at, .end = at + count}, tiles.data());
      finish(tiles.data(), count, out);
    }
  }

  // Garner's algorithm: each digit is a linear combination of its residue and the earlier digits.
  void garner(const Spectrum& spectrum, Range range, Word* digits) const {
    const size_t levels = std::bit_width(spectrum.length() / kLanes) - 1U;
    for (size_t prime = 0; prime < fields_.size(); ++prime) {
      const Field& field = fields_[prime];
      combine(field.lanes, {digits + (prime * kPitch), range.size()},
              spectrum.residues<Word>(prime) + range.begin, field.scales[levels], digits,
              field.earlier);
    }
  }

  // out = first * weight + the sum of row j * weights[j], in [0, p). It may read kChains vectors
  // past the last coefficient.
  static void combine(const Lanes& shared_lanes, std::span<Word> out, const Word* first,
                      Constant weight, const Word* rows, std::span<const Constant> weights) {
    const Lanes lanes = shared_lanes;
    const Factor factor = Lanes::splat(weight);
    for (size_t at = 0; at < out.size(); at += kChains * kLanes) {
      prefetch_beyond(first + at, kChains * kLanes);
      std::array<Vec, kChains> sums{};
      for (size_t i = 0; i < kChains; ++i) {
        sums[i] = lanes.multiply(Lanes::load(first + at + (i * kLanes)), factor);
      }
      add_products(lanes, sums, rows + at, kPitch, weights);
      for (size_t i = 0; i < kChains; ++i)
        Lanes::store(out.data() + at + (i * kLanes), lanes.canonical(sums[i]));
    }
  }

  size_t piece_bits_;
  std::vector<Field> fields_;
};

template <class Lanes>
std::unique_ptr<Engine> make_engine(Words primes) {
  return std::make_unique<LaneEngine<Lanes>>(primes);
}

}  // namespace exactpoly
