// Where the digits of a product go once the inverse transform is done.
#pragma once

#include <array>

#include "ntt/engine.hpp"

namespace exactpoly {

// Room for what Engine::mixed_radix() writes.
class MixedRadix {
 public:
  // NOLINTNEXTLINE(*-member-init): the engine sets the digits
  explicit MixedRadix(size_t primes) : primes_(primes) {
    for (size_t j = 0; j < primes; ++j) rows_[j] = &digits_[j * kTile];
  }
  MixedRadix(const MixedRadix&) = delete;
  MixedRadix(MixedRadix&&) = delete;
  MixedRadix& operator=(const MixedRadix&) = delete;
  MixedRadix& operator=(MixedRadix&&) = delete;
  ~MixedRadix() = default;

  u64* data() { return digits_.data(); }
  [[nodiscard]] std::span<const u64* const> terms() const { return {rows_.data(), primes_}; }

 private:
  alignas(64) std::array<u64, kMostPrimes * kTile> digits_;
  std::array<const u64*, kMostPrimes> rows_;
  size_t primes_;
};

class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink(Sink&&) = delete;
  Sink& operator=(const Sink&) = delete;
  Sink& operator=(Sink&&) = delete;
  virtual ~Sink() = default;

  // Takes the coefficients of `spectrum` in `range` as the output's digits from `position` on.
  // Threads may call it at once for different digits.
  virtual void write(const Spectrum& spectrum, Range range, size_t position) = 0;
};

}  // namespace exactpoly
