#include "product/weights.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "limbs/arithmetic.hpp"
#include "simd/instruction_sets.hpp"

namespace exactpoly {

Weights::Weights(size_t terms, size_t limbs)
    : terms_(terms), halves_(4 * terms * limbs), parts_(limbs) {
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
    u32* const halves = &halves_[(4 * terms_ * limb) + (2 * part)];
    halves[0] = static_cast<u32>(biased.low ^ kBias);
    halves[1] = static_cast<u32>((biased.low ^ kBias) >> 32);
    Range& parts = parts_[limb];
    parts = {.begin = parts.end == 0 ? part : std::min(parts.begin, part),
             .end = std::max(parts.end, part + 1)};
  }
}

void Weights::apply(Terms terms, size_t count, u64* columns) const {
  const WeightTable table{.halves = {.data = halves_.data(), .count = limbs(), .limbs = 4 * terms_},
                          .parts = parts_.data()};
  instruction_set().weighted_sums(table, terms.data(), count, columns);
}

void columns_to_rows(const u64* __restrict columns, size_t limbs, MutableRows out) {
  if (out.limbs == 1) {
    std::copy_n(columns, out.count, out.data);
    return;
  }
  // Two limbs at a time, which halves the stores.
  size_t limb = 0;
  for (; limb + 2 <= std::min(limbs, out.limbs); limb += 2) {
    const u64* const column = columns + (limb * kSumPitch);
    for (size_t i = 0; i < out.count; ++i) {
      const std::array pair{column[i], column[kSumPitch + i]};
      std::memcpy(out[i] + limb, pair.data(), sizeof pair);
    }
  }
  for (; limb < out.limbs; ++limb) {
    const u64* const column = columns + (std::min(limb, limbs - 1) * kSumPitch);
    for (size_t i = 0; i < out.count; ++i)
      out[i][limb] = limb < limbs ? column[i] : sign_limb(column[i]);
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
  work.resize((weights_.limbs() * (kSumPitch + 1)) + kSumPitch);
  u64* const sums = work.data();
  u64* const quotients = sums + (weights_.limbs() * kSumPitch);
  fractions_.apply(terms, out.count, sums);
  for (size_t i = 0; i < out.count; ++i) {
    quotients[i] = shifted_up(sums[kSumPitch + i], sums[i], 64 - LongDivisor::kFractionBits);
  }
  std::array<const u64*, kMostTerms> all;  // NOLINT(*-member-init): as many as are read
  *std::ranges::copy(terms, all.begin()).out = quotients;
  weights_.apply(Terms(all).first(terms.size() + 1), out.count, sums);
  columns_to_rows(sums, weights_.limbs(), out);

  // Nearly always the top limbs show that the sum is a residue already.
  const size_t size = divisor_->limbs();
  const u64* const top = sums + (size * kSumPitch);
  const auto head = [](u64 high, u64 low) { return (static_cast<u128>(high) << 64) | low; };
  const u128 limit = head(divisor_->modulus()[size - 1], divisor_->modulus()[size - 2]);
  const std::span number(quotients + kSumPitch, size + 1);
  for (size_t i = 0; i < out.count; ++i) {
    if (top[i] == 0 && head(*(top + i - kSumPitch), *(top + i - (2 * kSumPitch))) < limit) continue;
    for (size_t limb = 0; limb <= size; ++limb) number[limb] = sums[(limb * kSumPitch) + i];
    divisor_->correct(number, {out[i], out.limbs});
  }
}

}  // namespace exactpoly
