#include "product/short_rows.hpp"

#include <algorithm>
#include <vector>

#include "limbs/arithmetic.hpp"
#include "limbs/rows.hpp"
#include "product/weights.hpp"
#include "simd/instruction_sets.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// The longer factor's coefficients are cut into pieces. Piece k of its coefficient i - t is a term
// of output i, with the weight shorter[t] * 2^(k * kTermBits).
class LaneProduct {
 public:
  LaneProduct(Rows a, Rows b, Range wanted, size_t limbs)
      : longer_(a.count < b.count ? b : a), shorter_(a.count < b.count ? a : b), wanted_(wanted) {
    require(
        b.count != 0 && a.count != 0 && wanted.begin < wanted.end && wanted.end < a.count + b.count,
        "no such part of the product");
    if (std::min(longer_.count, wanted.size()) >= kFewestLaneRows && shorter_.count < kMostTerms &&
        limbs > 1 && limbs <= kWidestLaneRow && current_instruction_set() != 0) {
      pieces_ = divide_up(measure_rows(longer_).bits, kTermBits);
    }
  }

  [[nodiscard]] bool fits() const { return pieces_ != 0 && terms() < kMostTerms; }

  void multiply(MutableRows out) const {
    Weights weights(terms(), out.limbs);
    for (size_t k = 0; k < pieces_; ++k) {
      for (size_t t = 0; t < shorter_.count; ++t) {
        weights.set(term(k, t), {shorter_[t], shorter_.limbs}, k * kTermBits);
      }
    }
    for_each_strip(out, [&](Terms terms, std::vector<u64>& sums, MutableRows rows) {
      sums.resize(out.limbs * kSumPitch);
      weights.apply(terms, rows.count, sums.data());
      columns_to_rows(sums.data(), out.limbs, rows);
    });
  }

  void multiply(const LongDivisor& divisor, MutableRows out) const {
    ModularWeights weights(terms(), divisor);
    std::vector<u64> weight(divisor.limbs());
    std::vector<u64> work(divisor.work_limbs(shorter_.limbs));
    for (size_t t = 0; t < shorter_.count; ++t) {
      divisor.remainder({shorter_[t], shorter_.limbs}, work.data(), weight);
      for (size_t k = 0; k < pieces_; ++k) {
        weights.set(term(k, t), weight);
        divisor.scale(weight, u64{1} << kTermBits);
      }
    }
    for_each_strip(out, [&](Terms terms, std::vector<u64>& sums, MutableRows rows) {
      weights.apply(terms, sums, rows);
    });
  }

 private:
  [[nodiscard]] size_t terms() const { return pieces_ * shorter_.count; }
  [[nodiscard]] size_t term(size_t k, size_t t) const { return (k * shorter_.count) + t; }

  template <class Apply>
  void for_each_strip(MutableRows out, const Apply& apply) const {
    const size_t lead = shorter_.count - 1;
    const size_t pitch = lead + kMostSums;
    for_each_range(out.count, 4 + (terms() * out.limbs / 2), [&](Range range) {
      std::vector<u64> window(pieces_ * pitch);
      std::vector<const u64*> terms(this->terms());
      for (size_t k = 0; k < pieces_; ++k) {
        for (size_t t = 0; t <= lead; ++t) terms[term(k, t)] = &window[(k * pitch) + lead - t];
      }
      std::vector<u64> work;
      for (size_t at = range.begin; at < range.end; at += kMostSums) {
        const size_t count = std::min(kMostSums, range.end - at);
        for (size_t k = 0; k < pieces_; ++k) {
          cut(k, wanted_.begin + at, {&window[k * pitch], lead + count});
        }
        apply(terms, work, {.data = out[at], .count = count, .limbs = out.limbs});
      }
    });
  }

  // Piece k of the coefficients that reach the outputs from `first` on. The top one has the sign.
  void cut(size_t k, size_t first, std::span<u64> out) const {
    const size_t lead = shorter_.count - 1;
    const size_t before = minus_or_zero(lead, first);
    const size_t start = minus_or_zero(first, lead);
    const size_t count = std::min(out.size() - before, longer_.count - start);
    const u64 mask = k + 1 == pieces_ ? ~u64{0} : (u64{1} << kTermBits) - 1;
    const size_t limbs = longer_.limbs;
    const size_t shift = k * kTermBits % 64;
    const u64* const low = longer_[start] + (k * kTermBits / 64);
    u64* const pieces = std::fill_n(out.data(), before, 0);
    if (limbs == 1 && pieces_ == 1) {
      std::copy_n(low, count, pieces);
    } else if ((k * kTermBits / 64) + 1 < limbs) {
      for (size_t i = 0; i < count; ++i)
        pieces[i] = shifted_down(low[(i * limbs) + 1], low[i * limbs], shift) & mask;
    } else {
      for (size_t i = 0; i < count; ++i)
        pieces[i] = static_cast<u64>(static_cast<i64>(low[i * limbs]) >> shift) & mask;
    }
    std::fill(pieces + count, out.data() + out.size(), 0);
  }

  Rows longer_;
  Rows shorter_;
  Range wanted_;
  size_t pieces_ = 0;  // none if the lanes would not pay
};

}  // namespace

void short_product(Rows a, Rows b, Range wanted, MutableRows out) {
  require(out.count == wanted.size(), "the output has the wrong length");
  const LaneProduct product(a, b, wanted, out.limbs);
  product.fits() ? product.multiply(out) : schoolbook_rows(a, b, wanted, out);
}

void short_product(Rows a, Rows b, Range wanted, Words modulus, MutableRows out) {
  require(out.count == wanted.size() && out.limbs >= modulus.size(), "the output is too small");
  const LaneProduct product(a, b, wanted, out.limbs);
  if (product.fits()) {
    product.multiply(LongDivisor(modulus), out);
    return;
  }
  const size_t limbs = a.limbs + b.limbs + 1;
  require_memory(wide_product(out.count, limbs * sizeof(u64)));
  const Buffer sums(out.count * limbs * sizeof(u64));
  schoolbook_rows(a, b, wanted, {.data = sums.as<u64>(), .count = out.count, .limbs = limbs});
  reduce_rows({.data = sums.as<u64>(), .count = out.count, .limbs = limbs}, modulus, out);
}

}  // namespace exactpoly
