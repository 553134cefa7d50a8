#include "algebra/resultants.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "algebra/euclid.hpp"
#include "algebra/long_division.hpp"
#include "algebra/narrow_loops.hpp"
#include "limbs/arithmetic.hpp"
#include "limbs/rows.hpp"
#include "support/memory.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

std::vector<u64> reduced(Rows rows, const Divisor& prime) {
  std::vector<u64> words(rows.count);
  reduce_rows(rows, prime, words.data());
  return words;
}

// See ResultantTally in algorithms/gcd/steps.py.
u64 resultant_of(const Divisor& prime, const Divisions& steps, size_t degree) {
  u64 value = 1;
  for (size_t i = 0; i < steps.drops.size(); ++i) {
    const size_t drop = steps.drops[i];
    const u64 both = prime.multiply(i == 0 ? 1 : steps.leading[i - 1], steps.leading[i]);
    value = prime.multiply(value, drop == 1 ? both : prime.power(both, drop));
    if (degree % 2 == 1 && drop % 2 == 0) value = prime.negate(value);
    degree -= drop;
  }
  return value;
}

u64 resultant_modulo(const Divisor& prime, Rows a, Rows b, u64* cofactor) {
  Divisions steps =
      euclid(prime, {}, reduced(a, prime), reduced(b, prime), a.count, cofactor != nullptr);
  if (steps.gcd.size() != 1) return 0;
  const u64 value = resultant_of(prime, steps, a.count - 1);
  if (cofactor != nullptr) {
    const u64 scale = prime.multiply(value, invert_word(steps.gcd[0], prime.value()));
    std::vector<u64>& terms = steps.matrix[0];
    terms.resize(b.count - 1);
    for (size_t i = 0; i < terms.size(); ++i) cofactor[i] = prime.multiply(terms[i], scale);
  }
  return value;
}

// A polynomial modulo a different prime in each lane, after one strip of zeros.
class Images {
 public:
  Images(Rows integers, const Strip& primes)
      : storage_((integers.count + 1) * sizeof(Strip)), size_(integers.count) {
    std::fill_n(storage_.as<u32>(), kStripWords, 0);
    for (size_t lane = 0; lane < kStripWords; ++lane) {
      const std::vector<u64> words = reduced(integers, Divisor(primes[lane]));
      for (size_t i = 0; i < size_; ++i) term(i)[lane] = static_cast<u32>(words[i]);
    }
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] u32* term(size_t index) const {
    return storage_.as<u32>() + ((index + 1) * kStripWords);
  }
  // The term `back` places below the leading one.
  [[nodiscard]] Strip top(size_t back = 0) const {
    Strip strip{};
    std::copy_n(term(size_) - ((back + 1) * kStripWords), kStripWords, strip.begin());
    return strip;
  }
  void drop_top() { --size_; }

 private:
  Buffer storage_;
  size_t size_;
};

// Euclid's algorithm for kStripWords odd, narrow primes in step, with no inverse until the end.
//
// A word w stands for w / 2^32 (Montgomery). With b fixed, res(b, a) is unchanged by adding a
// multiple of b to a, gains c^(deg b) when a is multiplied by c, and loses lc(b) with each leading
// zero that a sheds. Where one lane's degree falls further than the others', a later c is zero.
// Then so is the denominator, and that lane has no answer.
class Lockstep {
 public:
  explicit Lockstep(Words primes) {
    for (size_t lane = 0; lane < kStripWords; ++lane) {
      const u64 prime = primes[std::min(lane, primes.size() - 1)];
      moduli_.primes[lane] = static_cast<u32>(prime);
      moduli_.inverses[lane] = static_cast<u32>(word_inverse(prime));
      scale_[lane] = static_cast<u32>((u64{1} << 32) % prime);
    }
    numerator_ = denominator_ = scale_;
  }

  void run(Rows first, Rows second) {
    Images a(first, moduli_.primes);
    Images b(second, moduli_.primes);
    degrees_ = a.size() + b.size() - 2;
    while (b.size() > 1) {
      if (a.size() % 2 == 0 && b.size() % 2 == 0) numerator_ = negated(numerator_);
      while (a.size() >= b.size()) cancel(a, b);
      while (a.size() > 1 && a.top() == Strip{}) shed(a, b);
      // In the end each c is in the denominator once for each degree that b had left to lose.
      for (size_t i = a.size(); i < b.size(); ++i) denominator_ = times(denominator_, scale_);
      std::swap(a, b);
    }
    while (a.size() > 1) shed(a, b);
  }

  // Returns false if the lane has no answer.
  bool write(size_t lane, u64* out) const {
    if (denominator_[lane] == 0) return false;
    const Divisor prime(moduli_.primes[lane]);
    const u64 ratio =
        prime.multiply(numerator_[lane], invert_word(denominator_[lane], prime.value()));
    // The operands were read as if they were divided by 2^32.
    *out = prime.multiply(ratio, prime.power(prime.reduce(u64{1} << 32), degrees_));
    return true;
  }

 private:
  // Takes away a's top two terms, or one if it is no longer than b.
  void cancel(Images& a, const Images& b) {
    const Strip leading = b.top();
    StripFactors factors{.own = leading, .here = negated(a.top()), .before = {}};
    const size_t terms = a.size() > b.size() ? 2 : 1;
    if (terms == 2) {
      factors = {.own = times(leading, leading),
                 .here = dot(a.top(), b.top(1), negated(leading), a.top(1)),
                 .before = times(leading, factors.here)};
    }
    const size_t shift = a.size() - b.size() + 1 - terms;
    combine_(a.term(0), a.term(0), shift, {.own = factors.own, .here = {}, .before = {}}, moduli_);
    combine_(a.term(shift), b.term(0), b.size() - 1, factors, moduli_);
    scale_ = times(scale_, factors.own);
    for (size_t i = 0; i < terms; ++i) shed(a, b);
    check_interrupt();
  }

  void shed(Images& a, const Images& b) {
    a.drop_top();
    numerator_ = times(numerator_, b.top());
  }

  // a b + c d
  [[nodiscard]] Strip dot(Strip a, const Strip& b, const Strip& c, const Strip& d) const {
    std::array<u32, 2 * kStripWords> in{};
    std::ranges::copy(c, in.begin() + kStripWords);
    combine_(a.data(), &in[kStripWords], 1, {.own = b, .here = d, .before = {}}, moduli_);
    return a;
  }
  [[nodiscard]] Strip times(const Strip& a, const Strip& b) const { return dot(a, b, {}, {}); }
  [[nodiscard]] Strip negated(Strip a) const {
    for (size_t lane = 0; lane < kStripWords; ++lane) {
      a[lane] = a[lane] == 0 ? 0 : moduli_.primes[lane] - a[lane];
    }
    return a;
  }

  decltype(NarrowLoops::combine_strips) combine_ = narrow_loops().combine_strips;
  StripModuli moduli_{};
  Strip scale_{};  // the product of every c so far
  Strip numerator_{};
  Strip denominator_{};
  size_t degrees_ = 0;
};

// Each cancellation scales all of a, which a long quotient would not repay.
bool suits_lockstep(Rows a, Rows b, Words primes) {
  return a.count <= 2 * b.count && 2 * primes.size() > kStripWords &&
         std::ranges::all_of(primes, [](u64 p) { return p % 2 == 1 && p < kNarrowLoopLimit; });
}

}  // namespace

void resultants(Rows a, Rows b, Words primes, MutableRows out) {
  require(b.count != 0 && b.count <= a.count, "the first operand is the shorter, or one is empty");
  require(std::ranges::all_of(primes, [](u64 p) { return p >= 2; }),
          "the modulus must be at least 2");
  require_memory(wide_product(a.count + b.count, sizeof(Strip)));
  const bool with_cofactor = out.limbs > 1;
  const size_t group = with_cofactor ? 1 : kStripWords;
  const size_t cycles = a.count * (b.count + 400 + (8 * (a.limbs + b.limbs)));
  for_each_job(divide_up(primes.size(), group), group * cycles, [&](size_t job) {
    const Words some = primes.subspan(job * group, std::min(group, primes.size() - (job * group)));
    std::optional<Lockstep> lockstep;
    if (suits_lockstep(a, b, some)) lockstep.emplace(some).run(a, b);
    for (size_t lane = 0; lane < some.size(); ++lane) {
      u64* const row = out[(job * group) + lane];
      if (lockstep && lockstep->write(lane, row)) continue;
      std::fill_n(row, out.limbs, 0);
      row[0] = resultant_modulo(Divisor(some[lane]), a, b, with_cofactor ? row + 1 : nullptr);
    }
  });
}

}  // namespace exactpoly
