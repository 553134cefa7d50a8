#include "product/word_modulus.hpp"

#include <algorithm>
#include <bit>

#include "product/convolve.hpp"
#include "product/residue_sink.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

constexpr size_t kSetupOutputs = 100;      // what starting a transform costs, counted in outputs
constexpr size_t kFewestLaneOutputs = 24;  // fewer do not repay setting up the lanes

}  // namespace

WordModulus::WordModulus(u64 modulus, std::vector<Schoolbook> schoolbooks,
                         std::vector<Route> routes)
    : divisor_(modulus), schoolbooks_(std::move(schoolbooks)), routes_(std::move(routes)) {
  require(modulus >= 2, "the modulus must be at least 2");
  for (const auto& [most_terms, products, basis] : schoolbooks_) {
    require(!basis || modulus < basis->engine().modulus_limit(),
            "the modulus does not fit the lanes");
  }
}

bool WordModulus::is_carryless() const {
  return divisor_.value() == 2 && instruction_set().binary_product != nullptr;
}

Digits WordModulus::digits(Words residues) const {
  return Digits({.rows = {.data = residues.data(), .count = residues.size(), .limbs = 1},
                 .bits = std::bit_width(divisor_.value() - 1),
                 .is_signed = false});
}

const Engine& WordModulus::engine(size_t terms, size_t size) const {
  for (const auto& [most_terms, basis] : routes_) {
    if (terms <= most_terms && can_convolve(basis.engine(), size, size)) return basis.engine();
  }
  throw SizeError("the product is too long to transform");
}

void WordModulus::multiply(Words a, Words b, Range wanted, u64* out) const {
  if (wanted.begin == wanted.end) return;
  require(!a.empty() && !b.empty() && wanted.begin < wanted.end && wanted.end < a.size() + b.size(),
          "no such part of the product");
  const Range from_a = reaching(wanted, a.size(), b.size());
  const Range from_b = reaching(wanted, b.size(), a.size());
  a = a.subspan(from_a.begin, from_a.size());
  b = b.subspan(from_b.begin, from_b.size());
  const size_t skipped = from_a.begin + from_b.begin;
  wanted = {.begin = wanted.begin - skipped, .end = wanted.end - skipped};
  if (a.size() < b.size()) std::swap(a, b);

  if (is_carryless()) {
    instruction_set().binary_product(a, b, wanted, out);
  } else if (!multiply_by_schoolbook(a, b, wanted, out)) {
    const Engine& chosen = engine(b.size(), b.size());
    ResidueSink sink(chosen, divisor_, out);
    convolve(chosen, digits(a), digits(b), wanted, sink);
  }
}

// Unless a transform is cheaper.
bool WordModulus::multiply_by_schoolbook(Words longer, Words shorter, Range wanted,
                                         u64* out) const {
  const u128 work = wide_product(shorter.size(), std::min(longer.size(), wanted.size()));
  const size_t outputs = std::max(wanted.size(), longer.size()) + kSetupOutputs;
  for (const auto& [most_terms, products, basis] : schoolbooks_) {
    if (shorter.size() > most_terms || (basis && wanted.size() < kFewestLaneOutputs)) continue;
    if (work > wide_product(products, outputs)) return false;
    if (!basis) {
      dot_products(longer, shorter, wanted, out);
      return true;
    }
    const Engine& lanes = basis->engine();
    for_each_range(wanted.size(), 2 + (shorter.size() / 2), [&](Range range) {
      lanes.short_product(longer, shorter,
                          {.begin = wanted.begin + range.begin, .end = wanted.begin + range.end},
                          divisor_.value(), out + range.begin);
    });
    return true;
  }
  return false;
}

void WordModulus::dot_products(Words longer, Words shorter, Range wanted, u64* out) const {
  for_each_range(wanted.size(), 8 + (2 * shorter.size()), [&](Range range) {
    const Divisor divisor = divisor_;
    for (size_t i = range.begin; i < range.end; ++i) {
      const size_t k = wanted.begin + i;
      const size_t first = minus_or_zero(k, shorter.size() - 1);
      out[i] = divisor.reversed_dot(&longer[first], &shorter[k - first],
                                    std::min(k + 1, longer.size()) - first);
    }
  });
}

}  // namespace exactpoly
