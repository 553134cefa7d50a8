// Mixed-radix digits to residues modulo a word that is too large for the lanes.
//
// The digits are cut into parts below 2^30, each with a reduced weight w. Their sum times the
// fractions w/m, in doubles, is the quotient to within 2^-8. With that rounded to an integer, the
// remainder is known modulo 2^64 from the low words, and to within m/256 from the rounding error.
#pragma once

#include <array>
#include <bit>

#include "ntt/engine.hpp"
#include "support/divisor.hpp"

namespace exactpoly {

// Plain loops, which the compiler turns into the vectors of the instruction set that Lanes has.
template <class Lanes>
class WordReduction {
  using Word = typename Lanes::Word;
  static constexpr size_t kParts = sizeof(Word) * 8 / 32;
  static constexpr size_t kPartBits = 30;

 public:
  // NOLINTNEXTLINE(*-member-init): as many weights are set as are read
  WordReduction(Words primes, const Divisor& modulus)
      : modulus_(modulus.value()), primes_(primes.size()) {
    u64 weight = 1;
    for (size_t prime = 0; prime < primes_; ++prime) {
      for (size_t part = 0; part < kParts; ++part) {
        const u64 value = modulus.reduce(u128{weight} << (part * kPartBits));
        weights_[prime][part] = {
            .value = value, .fraction = static_cast<double>(value) / static_cast<double>(modulus_)};
      }
      weight = modulus.reduce(wide_product(weight, primes[prime]));
    }
  }

  // Digit j of the i-th of at most kTile numbers is digits[j * pitch + i].
  void apply(const Word* digits, size_t pitch, size_t count, u64* __restrict out) const {
    alignas(64) std::array<double, kTile> quotients{};
    alignas(64) std::array<u64, kTile> sums{};
    for (size_t prime = 0; prime < primes_; ++prime, digits += pitch) {
      const auto weights = weights_[prime];
      for (size_t i = 0; i < count; ++i) {
        const u64 digit = Lanes::to_integer(digits[i]);
        for (size_t k = 0; k < kParts; ++k) {
          const u64 part =
              k + 1 < kParts ? digit % (u64{1} << kPartBits) : digit >> (k * kPartBits);
          sums[i] += part * weights[k].value;
          quotients[i] += (std::bit_cast<double>(part | kBiasBits) - kBias) * weights[k].fraction;
        }
      }
    }
    const u64 modulus = modulus_;
    for (size_t i = 0; i < count; ++i) {
      const double rounded = quotients[i] + kBias;
      const double error = quotients[i] - (rounded - kBias);
      const u64 remainder = sums[i] - ((std::bit_cast<u64>(rounded) - kBiasBits) * modulus);
      // The top bit is the sign, unless the remainder is large, and then the error has the sign.
      const u64 is_negative =
          std::bit_cast<u64>(error + 0.25) | (std::bit_cast<u64>(error - 0.25) & remainder);
      out[i] = remainder + (modulus & sign_limb(is_negative));
    }
  }

 private:
  // Adding this leaves a rounded integer in the low bits of a double.
  static constexpr double kBias = 0x1p52;
  static constexpr u64 kBiasBits = std::bit_cast<u64>(kBias);

  struct Weight {
    u64 value;
    double fraction;
  };

  u64 modulus_;
  size_t primes_;
  std::array<std::array<Weight, kParts>, kMostPrimes> weights_;
};

}  // namespace exactpoly
