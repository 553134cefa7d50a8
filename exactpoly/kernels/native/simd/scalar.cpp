// One word at a time, for any processor.
#include "ntt/lane_engine.hpp"
#include "simd/instruction_sets.hpp"
#include "simd/integer_lanes.hpp"

namespace exactpoly {
namespace {

template <class Word, class DoubleWord>
struct Scalar : FullWords<Word, Word> {
  using Sum = DoubleWord;

  static Word high(Sum sum) { return static_cast<Word>(sum >> (8 * sizeof(Word))); }
  static Word low(Sum sum) { return static_cast<Word>(sum); }
  static Word mul_high(Word a, Word b) { return high(Sum{a} * b); }
  static Sum accumulate(Sum sum, const Word* words, Word b) { return sum + (Sum{*words} * b); }
};

struct ScalarHalves {
  using Vec = u64;

  static Vec spread(u32 half) { return half; }
  static Vec multiply(Vec a, Vec b) {
    return static_cast<u64>(i64{static_cast<std::int32_t>(a)} * static_cast<std::int32_t>(b));
  }
};

}  // namespace

std::unique_ptr<Engine> scalar_narrow_engine(Words primes) {
  return make_engine<IntegerLanes<Scalar<u32, u64>>>(primes);
}

std::unique_ptr<Engine> scalar_wide_engine(Words primes) {
  return make_engine<IntegerLanes<Scalar<u64, u128>>>(primes);
}

void scalar_weighted_sums(const WeightTable& table, const u64* const* terms, size_t count,
                          u64* out) {
  WeightedSums<ScalarHalves>::run(table, terms, count, out);
}

}  // namespace exactpoly
