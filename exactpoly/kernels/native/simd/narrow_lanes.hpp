// algebra/narrow_loops.hpp on x86, whose widening product takes only the even lanes.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "algebra/narrow_loops.hpp"

namespace exactpoly {

// Isa gives Vec (32-bit lanes), Pairs (64-bit lanes), mul_even, and high_halves, which interleaves
// the high halves of two Pairs.
template <class Isa>
class NarrowLanes {
  using Vec = typename Isa::Vec;
  using Pairs = typename Isa::Pairs;
  static constexpr size_t kLanes = sizeof(Vec) / sizeof(u32);

  // A word for each lane.
  struct Sums {
    Pairs even;
    Pairs odd;
  };

  static Vec load(const u32* words) {
    Vec vector;
    std::memcpy(&vector, words, sizeof vector);
    return vector;
  }
  static void store(u32* words, Vec vector) { std::memcpy(words, &vector, sizeof vector); }
  static Vec splat(u32 word) { return word - Vec{}; }
  static Vec odd_lanes(Vec a) { return std::bit_cast<Vec>(std::bit_cast<Pairs>(a) >> 32); }
  static Pairs mul_odd(Vec a, Vec b) { return Isa::mul_even(odd_lanes(a), odd_lanes(b)); }
  static Vec trim(Vec a, Vec modulus) {
    const Vec less = a - modulus;
    return a < less ? a : less;
  }

  static Pairs fold(Pairs sum, Vec radix) {
    return (sum & 0xFFFFFFFFU) + Isa::mul_even(std::bit_cast<Vec>(sum >> 32), radix);
  }
  static Sums fold(Sums sums, Vec radix) { return {fold(sums.even, radix), fold(sums.odd, radix)}; }

  // Any a, to its product in [0, modulus) (Shoup).
  static Vec multiply(Vec a, NarrowFactor w, Vec modulus) {
    const Vec scale = splat(w.quotient);
    const Vec quotient =
        Isa::high_halves(Isa::mul_even(a, scale), Isa::mul_even(odd_lanes(a), scale));
    return trim((a * w.value) - (quotient * modulus), modulus);
  }

  static Vec reduce(Sums sums, const NarrowSums& ring) {
    const Vec p = splat(ring.modulus);
    const Vec high = Isa::high_halves(sums.even, sums.odd);
    const Vec low = Isa::high_halves(sums.even << 32, sums.odd << 32);
    return trim(multiply(high, ring.radix, p) + multiply(low, ring.one, p), p);
  }

  static void add_two_multiples(u32* out, const u32* in, size_t count, NarrowFactor u,
                                NarrowFactor v, u32 modulus) {
    const Vec p = splat(modulus);
    const Vec u_quotient = splat(u.quotient);
    const Vec v_quotient = splat(v.quotient);
    for (size_t i = 0; i < count; i += kLanes) {
      const Vec here = load(in + i);
      const Vec before = load(in + i - 1);
      const Vec quotient = Isa::high_halves(
          Isa::mul_even(here, u_quotient) + Isa::mul_even(before, v_quotient),
          Isa::mul_even(odd_lanes(here), u_quotient) + Isa::mul_even(here, v_quotient));
      const Vec term = (here * u.value) + (before * v.value) - (quotient * p);
      store(out + i, trim(load(out + i) + trim(term, p), p));
    }
  }

  static void multiply_strips(u32* out, const u32* left, const u32* right, size_t depth,
                              const NarrowSums& ring) {
    const Vec radix = splat(ring.radix.value);
    for (size_t lane = 0; lane < kStripWords; lane += kLanes) {
      std::array<Sums, kStripRows> sums{};
      for (size_t i = 0; i < depth;) {
        for (Sums& sum : sums) sum = fold(sum, radix);
        for (const size_t end = depth - i < ring.run ? depth : i + ring.run; i < end; ++i) {
          const Vec strip = load(right + (i * kStripWords) + lane);
          for (size_t row = 0; row < kStripRows; ++row) {
            const Vec factor = splat(left[(i * kStripRows) + row]);
            sums[row].even += Isa::mul_even(strip, factor);
            sums[row].odd += Isa::mul_even(odd_lanes(strip), factor);
          }
        }
      }
      for (size_t row = 0; row < kStripRows; ++row) {
        store(out + (row * kStripWords) + lane, reduce(sums[row], ring));
      }
    }
  }

  static void add_reversed_dots(u32* out, const u32* a, const u32* b, size_t count,
                                const NarrowSums& ring) {
    const Vec radix = splat(ring.radix.value);
    for (size_t lane = 0; lane < kStripWords; lane += kLanes) {
      const auto start = std::bit_cast<Pairs>(load(out + lane));
      Sums sums{start & 0xFFFFFFFFU, start >> 32};
      for (size_t i = 0; i < count;) {
        if (i != 0) sums = fold(sums, radix);
        for (const size_t end = count - i < ring.run ? count : i + ring.run; i < end; ++i) {
          const Vec x = load(a + lane + (i * kStripWords));
          const Vec y = load(b + lane - (i * kStripWords));
          sums.even += Isa::mul_even(x, y);
          sums.odd += mul_odd(x, y);
        }
      }
      store(out + lane, reduce(sums, ring));
    }
  }

  static void combine_strips(u32* out, const u32* in, size_t count, const StripFactors& factors,
                             const StripModuli& moduli) {
    for (size_t lane = 0; lane < kStripWords; lane += kLanes) {
      const Vec p = load(&moduli.primes[lane]);
      const Vec inverse = load(&moduli.inverses[lane]);
      const Vec own = load(&factors.own[lane]);
      const Vec here = load(&factors.here[lane]);
      const Vec before = load(&factors.before[lane]);
      const auto multiple = [](Pairs sum, Vec by, Vec modulus) {
        const Pairs factor = Isa::mul_even(std::bit_cast<Vec>(sum), by);
        return Isa::mul_even(std::bit_cast<Vec>(factor), modulus);
      };
      Vec z = load(in + lane - kStripWords);
      for (size_t at = lane; at < count * kStripWords; at += kStripWords) {
        const Vec x = load(out + at);
        const Vec y = load(in + at);
        const Pairs even =
            Isa::mul_even(x, own) + Isa::mul_even(y, here) + Isa::mul_even(z, before);
        const Pairs odd = mul_odd(x, own) + mul_odd(y, here) + mul_odd(z, before);
        const Vec difference = trim(Isa::high_halves(even, odd), p) -
                               Isa::high_halves(multiple(even, inverse, p),
                                                multiple(odd, odd_lanes(inverse), odd_lanes(p)));
        store(out + at, trim(difference + p, p));
        z = y;
      }
    }
  }

  static void add_words(u64* __restrict out, const u64* __restrict in, size_t count, u64 modulus) {
    for (size_t i = 0; i < count; ++i) {
      const u64 less = out[i] + in[i] - modulus;
      out[i] = less + (modulus & -(less >> 63));
    }
  }

 public:
  static constexpr NarrowLoops kLoops{.add_two_multiples = add_two_multiples,
                                      .multiply_strips = multiply_strips,
                                      .add_reversed_dots = add_reversed_dots,
                                      .combine_strips = combine_strips,
                                      .add_words = add_words};
};

}  // namespace exactpoly
