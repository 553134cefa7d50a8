// The instruction sets that this build has, and the one in use.
#pragma once

#include <memory>
#include <string_view>

#include "ntt/engine.hpp"
#include "simd/binary.hpp"
#include "simd/weighted_sums.hpp"

namespace exactpoly {

using EngineFactory = std::unique_ptr<Engine> (*)(Words primes);

struct InstructionSet {
  std::string_view name;
  EngineFactory narrow;  // for primes below kNarrowLimit
  EngineFactory wide;    // for primes below kWideLimit
  WeightedSumsLoop* weighted_sums;
  BinaryProduct* binary_product = nullptr;  // if there are carry-less products
};

// Those that this processor can run, slowest first.
std::span<const InstructionSet> instruction_sets();

// An index into instruction_sets(). It starts at the fastest.
size_t current_instruction_set();
inline const InstructionSet& instruction_set() {
  return instruction_sets()[current_instruction_set()];
}
void select_instruction_set(std::string_view name);

// Each is compiled with its set's flags, and may be called only where the processor has them.
std::unique_ptr<Engine> scalar_narrow_engine(Words primes);
std::unique_ptr<Engine> scalar_wide_engine(Words primes);
std::unique_ptr<Engine> avx2_narrow_engine(Words primes);
std::unique_ptr<Engine> avx2_wide_engine(Words primes);
std::unique_ptr<Engine> avx512_narrow_engine(Words primes);
std::unique_ptr<Engine> avx512_wide_engine(Words primes);
std::unique_ptr<Engine> avx512ifma_wide_engine(Words primes);
std::unique_ptr<Engine> neon_narrow_engine(Words primes);
std::unique_ptr<Engine> neon_wide_engine(Words primes);
WeightedSumsLoop scalar_weighted_sums;
WeightedSumsLoop avx2_weighted_sums;
WeightedSumsLoop avx512_weighted_sums;
WeightedSumsLoop neon_weighted_sums;

}  // namespace exactpoly
