#include "algebra/shared_transforms.hpp"

#include <algorithm>
#include <bit>

#include "algebra/narrow_loops.hpp"
#include "ntt/lengths.hpp"
#include "product/residue_sink.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

size_t longest(std::span<const Words> polynomials) {
  size_t size = 1;
  for (const Words words : polynomials) size = std::max(size, words.size());
  return size;
}

}  // namespace

ProductSteps::ProductSteps(const WordModulus& modulus, size_t terms, size_t length)
    : modulus_(&modulus), engine_(&modulus.engine(terms, divide_up(length, 2))) {}

template <class Body>
void ProductSteps::for_each_prime(size_t length, const Body& body) const {
  for_each_job(engine_->primes().size(), engine_->transform_cycles(length), body);
}

Spectrum ProductSteps::forward(Words words, size_t length) const {
  Spectrum spectrum = blank(length);
  Buffer folded;
  const u64 zero = 0;
  if (words.empty()) words = {&zero, 1};
  if (words.size() > length) {
    require(std::has_single_bit(length), "an operand is longer than its transform");
    folded = Buffer(length * sizeof(u64));
    std::copy_n(words.data(), length, folded.as<u64>());
    add_folded(modulus_->divisor(), words.subspan(length), length, length, folded.as<u64>());
    words = {folded.as<u64>(), length};
  }
  modulus_->digits(words).load(*engine_, {.begin = 0, .end = words.size()}, spectrum);
  for_each_prime(length, [&](size_t prime) { engine_->forward(prime, spectrum, words.size()); });
  return spectrum;
}

void ProductSteps::multiply(Spectrum& out, const Spectrum& a, const Spectrum& b,
                            bool accumulate) const {
  for_each_job(engine_->primes().size(), 2 * out.length(),
               [&](size_t prime) { engine_->multiply(prime, out, a, b, accumulate); });
}

void ProductSteps::finish(Spectrum& product, Range wanted, u64* out) const {
  require(wanted.begin <= wanted.end && wanted.end <= product.length(),
          "no such part of the product");
  for_each_prime(product.length(), [&](size_t prime) { engine_->inverse(prime, product); });
  ResidueSink(*engine_, modulus_->divisor(), out).write(product, wanted, 0);
}

void add_into(const Divisor& modulus, u64* out, Words terms) {
  const Divisor divisor = modulus;
  if (divisor.value() < kNarrowLoopLimit && terms.size() >= kStripWords) {
    narrow_loops().add_words(out, terms.data(), terms.size(), divisor.value());
    return;
  }
  for (size_t i = 0; i < terms.size(); ++i) out[i] = divisor.add(out[i], terms[i]);
}

void add_folded(const Divisor& modulus, Words words, size_t period, size_t count, u64* out) {
  for (size_t at = 0; at < words.size(); at += period) {
    add_into(modulus, out, words.subspan(at, std::min(count, words.size() - at)));
  }
}

size_t length_for_part(Range wanted, size_t size, size_t full) {
  const size_t cyclic = cyclic_length(std::max(wanted.end, minus_or_zero(size, wanted.begin)));
  const size_t truncated = truncated_length(std::max(full, wanted.end));
  return length_cost(cyclic) <= length_cost(truncated) ? cyclic : truncated;
}

KeptFactors::KeptFactors(const WordModulus& modulus, std::span<const Words> factors, size_t length)
    : length_(length), steps_(modulus, factors.size() * longest(factors), length) {
  require_memory(steps_.bytes_needed(length) * (factors.size() + 2));
  for (const Words factor : factors) {
    spectra_.push_back(steps_.forward(factor, length));
    check_interrupt();
  }
}

void KeptFactors::dot(std::span<const Words> others, Range wanted, u64* out) const {
  require(!others.empty() && others.size() <= spectra_.size(), "the numbers of factors differ");
  Spectrum sum = steps_.forward(others[0], length_);
  steps_.multiply(sum, sum, spectra_[0]);
  for (size_t i = 1; i < others.size(); ++i) {
    steps_.multiply(sum, steps_.forward(others[i], length_), spectra_[i], true);
    check_interrupt();
  }
  steps_.finish(sum, wanted, out);
}

void multiply_by_square(const WordModulus& modulus, std::span<const Words> left,
                        std::span<const Words> right, size_t size, Range wanted,
                        std::span<u64* const> out) {
  require(left.size() == 4 && right.size() % 2 == 0 && out.size() == right.size(),
          "the shapes of the matrices do not match");
  const size_t length = length_for_part(wanted, size, longest(left) + longest(right) - 1);
  const ProductSteps steps(modulus, 2 * std::min(longest(left), longest(right)), length);
  require_memory(7 * steps.bytes_needed(length));
  std::vector<Spectrum> square;
  for (const Words entry : left) square.push_back(steps.forward(entry, length));
  Spectrum sum = steps.blank(length);
  const size_t columns = right.size() / 2;
  for (size_t column = 0; column < columns; ++column) {
    const Spectrum upper = steps.forward(right[column], length);
    const Spectrum lower = steps.forward(right[columns + column], length);
    for (size_t row = 0; row < 2; ++row) {
      steps.multiply(sum, square[2 * row], upper);
      steps.multiply(sum, square[(2 * row) + 1], lower, true);
      steps.finish(sum, wanted, out[(row * columns) + column]);
    }
  }
}

}  // namespace exactpoly
