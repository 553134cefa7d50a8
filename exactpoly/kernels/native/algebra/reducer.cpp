#include "algebra/reducer.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "algebra/long_division.hpp"
#include "ntt/lengths.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// A quotient this short is found by long division, whatever has been prepared.
constexpr size_t kShortQuotient = 4;

// Working space, on the stack if it is small.
class Scratch {
 public:
  explicit Scratch(size_t words) {  // NOLINT(*-member-init): uninitialised, like a Buffer
    if (words > local_.size()) buffer_ = Buffer(words * sizeof(u64));
  }
  u64* data() { return buffer_.bytes() == 0 ? local_.data() : buffer_.as<u64>(); }

 private:
  std::array<u64, 256> local_;
  Buffer buffer_;
};

}  // namespace

Reducer::Reducer(const WordModulus& modulus, Words m, Words reciprocal)
    : modulus_(&modulus), m_(m.begin(), m.end()), block_(m.size() > 1 ? reciprocal.size() : 0) {
  require(!m.empty(), "the divisor is empty");
  unit_ = invert_word(m.back(), modulus.divisor().value());
  if (block_ == 0) return;
  if (modulus.is_carryless()) {
    reciprocal_.assign(reciprocal.begin(), reciprocal.end());
    return;
  }
  const size_t terms = 2 * std::max(block_, degree());
  const ProductSteps steps(modulus, terms, cyclic_length(terms));
  Scratch negated(m.size());
  std::ranges::transform(m, negated.data(), [&](u64 c) { return modulus.divisor().negate(c); });
  transforms_ = std::make_unique<const Transforms>(
      Transforms{.steps = steps,
                 .reciprocal = steps.forward(reciprocal, truncated_length((2 * block_) - 1)),
                 .minus_m = steps.forward({negated.data(), m.size()}, cyclic_length(degree()))});
}

void Reducer::block_quotient(Words top, u64* quotient) const {
  const Range wanted{.begin = block_ - 1, .end = block_ - 1 + top.size()};
  if (!transforms_) {
    modulus_->multiply(top, reciprocal_, wanted, quotient);
    return;
  }
  const auto& [steps, reciprocal, minus_m] = *transforms_;
  Spectrum product = steps.forward(top, reciprocal.length());
  steps.multiply(product, product, reciprocal);
  steps.finish(product, wanted, quotient);
}

void Reducer::block_remainder(Words window, Words quotient, u64* remainder) const {
  if (!transforms_) {
    // Modulo 2, adding is subtracting.
    modulus_->multiply(quotient, m_, {.begin = 0, .end = degree()}, remainder);
    add_into(modulus_->divisor(), remainder, window.first(degree()));
    return;
  }
  const auto& [steps, reciprocal, minus_m] = *transforms_;
  Spectrum product = steps.forward(quotient, minus_m.length());
  steps.multiply(product, product, minus_m);
  steps.finish(product, {.begin = 0, .end = degree()}, remainder);
  add_folded(modulus_->divisor(), window, minus_m.length(), degree(), remainder);
}

void Reducer::divide(Words f, u64* quotient, u64* remainder) const {
  const size_t n = degree();
  if (f.size() <= n) {
    if (remainder != nullptr) std::fill(std::ranges::copy(f, remainder).out, remainder + n, 0);
    return;
  }
  size_t left = f.size() - n;
  const size_t block = block_ != 0 && left > kShortQuotient ? std::min(block_, left) : left;
  Scratch spare_quotient(quotient == nullptr ? block : 0);
  Scratch spare_remainder(remainder == nullptr ? n : 0);
  Scratch next_window(block < left ? block + n : 0);
  u64* const rest = remainder == nullptr ? spare_remainder.data() : remainder;
  for (Words window = f.last(block + n);;) {
    const Words top = window.subspan(n);
    left -= top.size();
    u64* const terms = quotient == nullptr ? spare_quotient.data() : quotient + left;
    if (block_ == 0 || top.size() <= kShortQuotient) {
      long_divide(*modulus_, window, m_, unit_, terms, rest);
    } else {
      block_quotient(top, terms);
      if (left != 0 || remainder != nullptr) block_remainder(window, {terms, top.size()}, rest);
    }
    if (left == 0) return;
    const size_t brought = std::min(block, left);
    std::copy_n(rest, n, std::copy_n(&f[left - brought], brought, next_window.data()));
    window = {next_window.data(), brought + n};
    check_interrupt();
  }
}

void Reducer::multiply(Words a, Words b, u64* out) const {
  const size_t size = a.empty() || b.empty() ? 0 : a.size() + b.size() - 1;
  Scratch product(size);
  modulus_->multiply(a, b, {.begin = 0, .end = size}, product.data());
  divide({product.data(), size}, nullptr, out);
}

void Reducer::power(Words base, Words exponent, u64* out) const {
  require(base.size() <= degree(), "the base is not reduced");
  require(!exponent.empty() && exponent.back() != 0, "the exponent has a leading zero");
  std::fill(std::ranges::copy(base, out).out, out + degree(), 0);
  const auto so_far = [&] {
    size_t size = degree();
    while (size != 0 && out[size - 1] == 0) --size;
    return Words(out, size);
  };
  size_t bit = (64 * exponent.size()) - 1 - static_cast<size_t>(std::countl_zero(exponent.back()));
  while (bit-- > 0) {
    multiply(so_far(), so_far(), out);
    if (((exponent[bit / 64] >> (bit % 64)) & 1) != 0) multiply(so_far(), base, out);
    if (bit % 64 == 63) check_interrupt();
  }
}

FixedFactor::FixedFactor(const Reducer& reducer, Words b)
    : reducer_(&reducer), b_(b.begin(), b.end()) {
  const size_t n = degree();
  require(b.size() <= n, "the factor is not reduced");
  if (!reducer.transforms_ || b.size() <= kShortQuotient) return;
  Scratch shifted(n + b.size());
  std::ranges::copy(b, std::fill_n(shifted.data(), n, 0));
  Scratch quotient(b.size());
  reducer.divide({shifted.data(), n + b.size()}, quotient.data(), nullptr);
  const ProductSteps& steps = reducer.transforms_->steps;
  spectrum_ = steps.forward(b, cyclic_length(n));
  scaled_ = steps.forward({quotient.data(), b.size()}, truncated_length((2 * n) - 1));
}

void FixedFactor::multiply(Words a, u64* out) const {
  const size_t n = degree();
  require(a.size() <= n, "the operand is not reduced");
  if (!scaled_ || !spectrum_) {
    reducer_->multiply(a, b_, out);
    return;
  }
  const auto& [steps, reciprocal, minus_m] = *reducer_->transforms_;
  Spectrum operand = steps.forward(a, scaled_->length());
  Spectrum remainder = steps.blank(minus_m.length());
  steps.multiply(remainder, operand, *spectrum_);
  steps.multiply(operand, operand, *scaled_);
  steps.finish(operand, {.begin = n, .end = (2 * n) - 1}, out);
  steps.multiply(remainder, steps.forward({out, n - 1}, minus_m.length()), minus_m, true);
  steps.finish(remainder, {.begin = 0, .end = n}, out);
}

}  // namespace exactpoly
