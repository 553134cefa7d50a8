// A list of primes, ready for whichever instruction set is in use.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "ntt/engine.hpp"
#include "simd/instruction_sets.hpp"

namespace exactpoly {

class Basis {
 public:
  explicit Basis(Words primes) {
    require(!primes.empty() && primes.size() <= kMostPrimes, "a basis has 1 to 48 primes");
    for (const u64 prime : primes) {
      require(prime % kMostLanes == 1 && prime > 1 && prime < kWideLimit,
              "a transform prime is 1 modulo 16, and below 7 * 2^47");
    }
    const bool is_narrow = std::ranges::max(primes) < kNarrowLimit;
    for (const InstructionSet& set : instruction_sets()) {
      engines_.push_back(is_narrow ? set.narrow(primes) : set.wide(primes));
    }
  }

  [[nodiscard]] const Engine& engine() const { return *engines_[current_instruction_set()]; }

 private:
  std::vector<std::shared_ptr<const Engine>> engines_;
};

}  // namespace exactpoly
