// Division modulo one word, and the products that a prepared modulus keeps.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "algebra/combinations.hpp"
#include "algebra/kept_rows.hpp"
#include "algebra/reducer.hpp"
#include "ntt/lengths.hpp"
#include "python/binding.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

// A tuple cannot lose its arrays to another thread while they are read, as a list could.
using Arrays = nb::typed<nb::tuple, Words, nb::ellipsis>;

template <class View = Words>
std::vector<View> views(const Arrays& arrays) {
  std::vector<View> result;
  if (!nb::try_cast(arrays, result)) throw nb::type_error("expected contiguous uint64 arrays");
  return result;
}

size_t total_size(std::span<const Words> polynomials) {
  size_t size = 0;
  for (const Words words : polynomials) size += words.size();
  return size;
}

template <class Fill>
NewArray filled_words(size_t count, size_t input_words, const Fill& fill) {
  NewArray out = new_words(count);
  run_native(count + input_words, [&] { fill(out.rows.data); });
  return out;
}

// About how many transforms modulo one narrow prime a transform modulo this word is worth.
size_t transform_weight(const WordModulus& modulus) {
  constexpr size_t kTypicalTerms = 256;
  const Engine& engine = modulus.engine(kTypicalTerms, kTypicalTerms);
  return engine.primes().size() * engine.word_bytes() / sizeof(u32);
}

std::pair<NewArray, NewArray> divide(const Reducer& reducer, Words f) {
  NewArray quotient = new_words(minus_or_zero(f.size(), reducer.degree()));
  NewArray remainder = filled_words(reducer.degree(), f.size(),
                                    [&](u64* out) { reducer.divide(f, quotient.rows.data, out); });
  return {std::move(quotient), std::move(remainder)};
}

void bind_reducer(const nb::module_& module) {
  nb::class_<Reducer>(module, "Reducer")
      .def(
          "__init__",
          [](Reducer* self, const WordModulus& modulus, Words m, Words reciprocal) {
            run_native(m.size() + reciprocal.size(),
                       [&] { new (self) Reducer(modulus, m, reciprocal); });
          },
          "modulus"_a, "m"_a, "reciprocal"_a, nb::keep_alive<1, 2>())
      .def("divide", divide)
      .def("quotient",
           [](const Reducer& self, Words f) {
             return filled_words(minus_or_zero(f.size(), self.degree()), f.size(),
                                 [&](u64* out) { self.divide(f, out, nullptr); });
           })
      .def("remainder",
           [](const Reducer& self, Words f) {
             return filled_words(self.degree(), f.size(),
                                 [&](u64* out) { self.divide(f, nullptr, out); });
           })
      .def("power",
           [](const Reducer& self, Words base, Words exponent) {
             return filled_words(self.degree(), 256 * exponent.size() * self.degree(),
                                 [&](u64* out) { self.power(base, exponent, out); });
           })
      .def("multiply", [](const Reducer& self, Words a, Words b) {
        return filled_words(self.degree(), a.size() + b.size(),
                            [&](u64* out) { self.multiply(a, b, out); });
      });
  nb::class_<FixedFactor>(module, "FixedFactor")
      .def(
          "__init__",
          [](FixedFactor* self, const Reducer& reducer, Words b) {
            run_native(reducer.degree(), [&] { new (self) FixedFactor(reducer, b); });
          },
          "reducer"_a, "b"_a, nb::keep_alive<1, 2>())
      .def("multiply", [](const FixedFactor& self, Words a) {
        return filled_words(self.degree(), a.size(), [&](u64* out) { self.multiply(a, out); });
      });
}

Range checked_range(size_t start, size_t stop) {
  require(start <= stop, "no such part of the product");
  require_memory(stop);
  return {.begin = start, .end = stop};
}

std::vector<NewArray> square_times(const WordModulus& modulus, const Arrays& square,
                                   const Arrays& rows, size_t size, size_t start, size_t stop) {
  const Range wanted = checked_range(start, stop);
  require_memory(size);
  const std::vector<Words> left = views(square);
  const std::vector<Words> right = views(rows);
  std::vector<NewArray> entries;
  std::vector<u64*> out;
  while (out.size() < right.size()) {
    out.push_back(entries.emplace_back(new_words(wanted.size())).rows.data);
  }
  run_native(total_size(left) + total_size(right) + size + stop,
             [&] { multiply_by_square(modulus, left, right, size, wanted, out); });
  return entries;
}

void bind_shared_transforms(nb::module_& module) {
  nb::class_<KeptFactors>(module, "KeptFactors")
      .def(
          "__init__",
          [](KeptFactors* self, const WordModulus& modulus, const Arrays& factors, size_t size,
             bool cyclic) {
            require_memory(size);
            const std::vector<Words> words = views(factors);
            const size_t length = cyclic ? cyclic_length(size) : truncated_length(size);
            run_native(words.size() * length,
                       [&] { new (self) KeptFactors(modulus, words, length); });
          },
          "modulus"_a, "factors"_a, "size"_a, "cyclic"_a, nb::keep_alive<1, 2>())
      .def(
          "dot",
          [](const KeptFactors& self, const Arrays& others, size_t start, size_t stop) {
            const Range wanted = checked_range(start, stop);
            const std::vector<Words> words = views(others);
            return filled_words(wanted.size(), total_size(words),
                                [&](u64* out) { self.dot(words, wanted, out); });
          },
          "others"_a, "start"_a, "stop"_a);
  module.def("multiply_by_square", square_times, "modulus"_a, "square"_a, "rows"_a, "size"_a,
             "start"_a, "stop"_a);
}

struct BoundKeptRows {
  KeptRows kept;
  size_t limbs;  // of a residue as a signed row
};

void bind_kept_rows(const nb::module_& module) {
  nb::class_<BoundKeptRows>(module, "KeptRows")
      .def(
          "__init__",
          [](BoundKeptRows* self, const Basis& basis, Words modulus, const Arrays& factors,
             size_t size, bool cyclic) {
            require_memory(size);
            const auto rows = views<Rows>(factors);
            const size_t length = cyclic ? cyclic_length(size) : truncated_length(size);
            run_native(8 * rows.size() * length, [&] {
              new (self) BoundKeptRows{.kept = KeptRows(basis.engine(), modulus, rows, length),
                                       .limbs = modulus.size() + (modulus.back() >> 63)};
            });
          },
          "basis"_a, "modulus"_a, "factors"_a, "size"_a, "cyclic"_a, nb::keep_alive<1, 2>())
      .def(
          "dot",
          [](const BoundKeptRows& self, const Arrays& others, size_t start, size_t stop) {
            NewArray out = new_rows(checked_range(start, stop).size(), self.limbs);
            const auto rows = views<Rows>(others);
            run_native(8 * rows.size() * self.kept.length(),
                       [&] { self.kept.dot(rows, start, out.rows); });
            return out;
          },
          "others"_a, "start"_a, "stop"_a);
}

NewArray integer_combinations(Rows weights, Rows columns, size_t depth) {
  require(depth != 0 && depth <= columns.count && columns.count % depth == 0,
          "the columns do not have that depth");
  const u128 count = wide_product(divide_up(weights.count, depth), columns.count / depth);
  require_memory(count);
  NewArray out = new_rows(low_word(count), weights.limbs + columns.limbs + 1);
  run_native((columns.count * columns.limbs) + out.rows.count,
             [&] { combine_integers(weights, columns, depth, out.rows); });
  return out;
}

void bind_combinations(nb::module_& module) {
  nb::class_<CombinationTable>(module, "CombinationTable")
      .def(
          "__init__",
          [](CombinationTable* self, const WordModulus& modulus, const Arrays& vectors,
             size_t width) {
            const std::vector<Words> words = views(vectors);
            run_native(total_size(words) + width,
                       [&] { new (self) CombinationTable(modulus.divisor(), words, width); });
          },
          "modulus"_a, "vectors"_a, "width"_a)
      .def("combine", [](const CombinationTable& self, Words weights) {
        NewArray out = new_rows(divide_up(weights.size(), self.depth()), self.width());
        run_native(weights.size() + (out.rows.count * self.width()),
                   [&] { self.combine(weights, out.rows); });
        return out;
      });
  module.def("combine_integers", integer_combinations, "weights"_a, "columns"_a, "depth"_a);
}

const Bindings kBindings([](nb::module_& module) {
  module.def("transform_weight", transform_weight);
  bind_reducer(module);
  bind_shared_transforms(module);
  bind_kept_rows(module);
  bind_combinations(module);
});

}  // namespace
}  // namespace exactpoly
