// The base cases of gcds and resultants modulo prime words.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "algebra/euclid.hpp"
#include "algebra/narrow_loops.hpp"
#include "algebra/resultants.hpp"
#include "product/word_modulus.hpp"
#include "python/binding.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

NewArray copied(Words words) {
  NewArray out = new_words(words.size());
  std::ranges::copy(words, out.rows.data);
  return out;
}

// The four entries of the matrix or else the gcd alone, the leading coefficients, and the drops.
std::tuple<std::vector<NewArray>, NewArray, std::vector<size_t>> run_euclid(
    const WordModulus& prime, std::optional<Words> extension, Words a, Words b, size_t budget,
    bool with_matrix) {
  Divisions steps;
  run_native(8 * a.size(), [&] {
    steps = euclid(prime.divisor(), extension.value_or(Words()), a, b, budget, with_matrix);
  });
  std::vector<NewArray> entries;
  entries.reserve(steps.matrix.size() + 1);
  for (const auto& entry : steps.matrix) entries.push_back(copied(entry));
  if (!with_matrix) entries.push_back(copied(steps.gcd));
  return {std::move(entries), copied(steps.leading), std::move(steps.drops)};
}

// A row for each prime: the resultant, and then the cofactor of a if that is asked for.
NewArray run_resultants(Rows a, Rows b, Words primes, bool with_cofactor) {
  NewArray out = new_rows(primes.size(), with_cofactor ? std::max<size_t>(b.count, 1) : 1);
  run_native(primes.size() * a.count * (8 + (b.count / 64) + a.limbs + b.limbs),
             [&] { resultants(a, b, primes, out.rows); });
  return out;
}

const Bindings kBindings([](nb::module_& module) {
  module.attr("NARROW_LOOP_LIMIT") = kNarrowLoopLimit;
  module.def("euclid", run_euclid, "prime"_a, "extension"_a.none(), "a"_a, "b"_a, "budget"_a,
             "with_matrix"_a);
  module.def("resultants", run_resultants, "a"_a, "b"_a, "primes"_a, "with_cofactor"_a);
});

}  // namespace
}  // namespace exactpoly
