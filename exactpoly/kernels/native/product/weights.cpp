#include "product/weights.hpp"

#include <algorithm>
#include <array>

#include "limbs/arithmetic.hpp"
#include "simd/instruction_sets.hpp"

namespace exactpoly {

Weights::Weights(size_t terms, size_t limbs)
    : terms_(terms), halves_(2 * terms * limbs), parts_(limbs) {
  require(terms <= kMostTerms, "too many terms");
}

// Adding 2^31 to each half, with carries, and taking it off again without, makes them signed.
void Weights::set_part(size_t part, Words weight, size_t shift) {
  constexpr u64 kBias = 0x8000'0000'8000'0000;
  const size_t first = shift / 64;
  u64 below = 0;
  u64 carry = 0;
  for (size_t limb = first; limb < std::min(limbs(), first + weight.size() + 2); ++limb) {
    const u64 word = limb_at(weight, limb - first);
    const WordPair biased = (WordPair(shifted_up(word, below, shift % 64)) += kBias) += carry;
    below = word;
    carry = biased.high;
    if (biased.low == kBias) continue;
    halves_[(2 * terms_ * limb) + part] = biased.low ^ kBias;
    Range& parts = parts_[limb];
    parts = {.begin = parts.end == 0 ? part : std::min(parts.begin, part),
             .end = std::max(parts.end, part + 1)};
  }
}

void Weights::apply(Terms terms, MutableRows out) const {
  const WeightTable table{.halves = {.data = halves_.data(), .count = limbs(), .limbs = 2 * terms_},
                          .parts = parts_.data()};
  instruction_set().weighted_sums(table, terms.data(), out);
  for (size_t limb = limbs(); limb < out.limbs; ++limb) {
    for (size_t i = 0; i < out.count; ++i) out[i][limb] = sign_limb(out[i][limb - 1]);
  }
}

ModularWeights::ModularWeights(size_t terms, const LongDivisor& divisor)
    : divisor_(&divisor),
      fractions_(terms, 2),
      weights_(terms + 1, divisor.limbs() + 1),
      weight_(divisor.limbs() + 1) {
  std::ranges::copy(divisor.modulus(), weight_.begin());
  negate(weight_);
  weights_.set(terms, weight_, 0);
}

void ModularWeights::set(size_t term, Words weight) {
  *std::ranges::copy(weight, weight_.begin()).out = 0;
  const std::span residue = std::span(weight_).first(weight.size());
  for (const size_t part : {2 * term, (2 * term) + 1}) {
    if (part % 2 == 1) divisor_->scale(residue, u64{1} << kPartBits);
    const u64 fraction = divisor_->fraction(residue);
    fractions_.set_part(part, {&fraction, 1}, 0);
    weights_.set_part(part, weight_, 0);
  }
}

void ModularWeights::apply(Terms terms, std::vector<u64>& work, MutableRows out) const {
  std::array<u64, 2 * kMostSums> scaled;  // NOLINT(*-member-init): set next
  fractions_.apply(terms, {.data = scaled.data(), .count = out.count, .limbs = 2});
  std::array<u64, kMostSums> quotients{};
  for (size_t i = 0; i < out.count; ++i) {
    quotients[i] = shifted_up(scaled[(2 * i) + 1], scaled[2 * i], 64 - LongDivisor::kFractionBits);
  }
  std::array<const u64*, kMostTerms> all;  // NOLINT(*-member-init): as many as are read
  *std::ranges::copy(terms, all.begin()).out = quotients.data();

  work.resize(out.count * weights_.limbs());
  const MutableRows sums{.data = work.data(), .count = out.count, .limbs = weights_.limbs()};
  weights_.apply(Terms(all).first(terms.size() + 1), sums);
  for (size_t i = 0; i < out.count; ++i) {
    divisor_->correct({sums[i], sums.limbs}, {out[i], out.limbs});
  }
}

}  // namespace exactpoly
