#include "simd/instruction_sets.hpp"

#include <atomic>
#include <vector>

namespace exactpoly {
namespace {

std::vector<InstructionSet> detect() {
  std::vector<InstructionSet> sets{
      {"scalar", scalar_narrow_engine, scalar_wide_engine, scalar_weighted_sums}};
#ifdef __x86_64__
  // These built-ins also check that the operating system saves the registers.
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return sets;
  BinaryProduct* const binary = __builtin_cpu_supports("pclmul") ? avx2_binary_product : nullptr;
  sets.push_back({"avx2", avx2_narrow_engine, avx2_wide_engine, avx2_weighted_sums, binary});
#ifdef EXACTPOLY_EMULATE_AVX512
  const bool has_avx512 = true;
  const bool has_ifma = true;
#else
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
  const bool has_ifma = has_avx512 && __builtin_cpu_supports("avx512ifma");
#endif
  if (has_avx512)
    sets.push_back(
        {"avx512", avx512_narrow_engine, avx512_wide_engine, avx512_weighted_sums, binary});
  if (has_ifma)
    sets.push_back(
        {"avx512ifma", avx512_narrow_engine, avx512ifma_wide_engine, avx512_weighted_sums, binary});
#elif defined(__aarch64__)
  sets.push_back({"neon", neon_narrow_engine, neon_wide_engine, neon_weighted_sums});
#endif
  return sets;
}

std::atomic<size_t>& selection() {
  static std::atomic<size_t> index{instruction_sets().size() - 1};
  return index;
}

}  // namespace

std::span<const InstructionSet> instruction_sets() {
  static const auto* const sets = new std::vector<InstructionSet>(detect());
  return *sets;
}

size_t current_instruction_set() { return selection(); }

void select_instruction_set(std::string_view name) {
  const auto sets = instruction_sets();
  size_t index = 0;
  while (index < sets.size() && sets[index].name != name) ++index;
  require(index < sets.size(), "this processor does not have that instruction set");
  selection() = index;
}

}  // namespace exactpoly
