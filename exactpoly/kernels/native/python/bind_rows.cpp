// Tables of multi-word integers.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <bit>
#include <optional>

#include "limbs/rows.hpp"
#include "ntt/basis.hpp"
#include "product/convolve.hpp"
#include "product/long_residue_sink.hpp"
#include "product/short_rows.hpp"
#include "python/binding.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

size_t words_in(Rows rows) { return rows.count * rows.limbs; }

template <class Fill>
NewArray filled_rows(size_t count, size_t limbs, size_t input_words, const Fill& fill) {
  NewArray out = new_rows(count, limbs);
  run_native(input_words + (count * limbs), [&] { fill(out.rows); });
  return out;
}

std::pair<size_t, size_t> measure(Rows rows) {
  Extent extent{};
  run_native(words_in(rows), [&] { extent = measure_rows(rows); });
  return {extent.bits, extent.total_limbs};
}

NewArray add(Rows a, Rows b, bool subtract, size_t limbs) {
  return filled_rows(std::max(a.count, b.count), limbs, 0,
                     [&](MutableRows out) { add_rows(a, b, subtract, out); });
}

NewArray pointwise(Rows a, Rows b, size_t limbs) {
  return filled_rows(a.count, limbs, words_in(a),
                     [&](MutableRows out) { multiply_rows(a, b, out); });
}

NewArray reduce(Rows rows, Words modulus, size_t limbs) {
  return filled_rows(rows.count, limbs, words_in(rows), [&](MutableRows out) {
    // Times one, a long row is reduced in the lanes.
    const u64 one = 1;
    rows.count >= kFewestLaneRows&& rows.limbs > modulus.size() + 1
        ? short_product(rows, {.data = &one, .count = 1, .limbs = 1},
                        {.begin = 0, .end = rows.count}, modulus, out)
        : reduce_rows(rows, modulus, out);
  });
}

NewArray schoolbook(Rows a, Rows b, size_t start, size_t stop, size_t limbs) {
  return filled_rows(
      minus_or_zero(stop, start), limbs, words_in(a) + words_in(b),
      [&](MutableRows out) { short_product(a, b, {.begin = start, .end = stop}, out); });
}

NewArray schoolbook_modulo(Words modulus, Rows a, Rows b, size_t start, size_t stop, size_t limbs) {
  return filled_rows(
      minus_or_zero(stop, start), limbs, words_in(a) + words_in(b),
      [&](MutableRows out) { short_product(a, b, {.begin = start, .end = stop}, modulus, out); });
}

NewArray add_modulo(Words modulus, Rows a, Rows b, bool subtract, size_t limbs) {
  return filled_rows(std::max(a.count, b.count), limbs, 0,
                     [&](MutableRows out) { add_rows(a, b, subtract, modulus, out); });
}

// The sum or difference if it has at most `most_limbs` limbs, with no planning.
std::optional<NewArray> tiny_sum(Rows a, Rows b, bool subtract, size_t most_limbs) {
  if (wide_product(std::max(a.count, b.count), std::max(a.limbs, b.limbs)) > most_limbs)
    return std::nullopt;
  return add(a, b, subtract,
             divide_up(std::max(measure_rows(a).bits, measure_rows(b).bits) + 1, 64));
}

// The whole product if it takes at most `most_products` limb products, with no planning. Those
// whose sum fits a word count for a quarter.
std::optional<NewArray> tiny_product(Rows a, Rows b, size_t most_products) {
  const u128 products = wide_product(words_in(a), words_in(b));
  if (products == 0 || products / 4 > most_products) return std::nullopt;
  const size_t bits =
      measure_rows(a).bits + measure_rows(b).bits - 1 + std::bit_width(std::min(a.count, b.count));
  if (bits > 64 && products > most_products) return std::nullopt;
  return schoolbook(a, b, 0, a.count + b.count - 1, divide_up(bits, 64));
}

NewArray transform_product(const Basis& basis, size_t digit_bits, Rows a, size_t a_bits, Rows b,
                           size_t b_bits, size_t start, size_t stop, size_t limbs) {
  require(start < stop && stop < a.count + b.count, "no such part of the product");
  return filled_rows(stop - start, limbs, words_in(a) + words_in(b), [&](MutableRows out) {
    multiply_integers(basis.engine(), {.rows = a, .bits = a_bits, .is_signed = true},
                      {.rows = b, .bits = b_bits, .is_signed = true}, digit_bits,
                      {.begin = start, .end = stop}, out);
  });
}

// For non-negative operands whose coefficients need no cutting.
NewArray modular_product(const Basis& basis, Words modulus, Rows a, size_t a_bits, Rows b,
                         size_t b_bits, size_t start, size_t stop, size_t limbs) {
  require(start < stop && stop < a.count + b.count, "no such part of the product");
  return filled_rows(stop - start, limbs, words_in(a) + words_in(b), [&](MutableRows out) {
    const Engine& engine = basis.engine();
    LongResidueSink sink(engine, modulus, out);
    convolve(engine, Digits({.rows = a, .bits = a_bits, .is_signed = false}),
             Digits({.rows = b, .bits = b_bits, .is_signed = false}), {.begin = start, .end = stop},
             sink);
  });
}

const Bindings kBindings([](nb::module_& module) {
  nb::class_<Basis>(module, "Basis")
      .def("__init__",
           [](Basis* basis, const std::vector<u64>& primes) {
             run_native(0, [&] { new (basis) Basis(primes); });
           })
      .def_prop_ro("longest_transform",
                   [](const Basis& basis) { return basis.engine().longest_transform(); })
      .def("multiply_modulo", modular_product, "modulus"_a, "a"_a, "a_bits"_a, "b"_a, "b_bits"_a,
           "start"_a, "stop"_a, "limbs"_a)
      .def("multiply", transform_product, "digit_bits"_a, "a"_a, "a_bits"_a, "b"_a, "b_bits"_a,
           "start"_a, "stop"_a, "limbs"_a);
  module.attr("NARROW_LIMIT") = kNarrowLimit;
  module.attr("WIDE_LIMIT") = kWideLimit;
  module.attr("MOST_PRIMES") = kMostPrimes;
  module.attr("LANE_TERM_BITS") = kTermBits;
  module.attr("MOST_LANE_TERMS") = kMostTerms - 1;
  module.attr("FEWEST_LANE_ROWS") = kFewestLaneRows;
  module.attr("WIDEST_LANE_ROW") = kWidestLaneRow;
  module.def("measure_rows", measure);
  module.def("same_rows", [](Rows a, Rows b) {
    return a.limbs == b.limbs &&
           std::ranges::equal(Words(a.data, words_in(a)), Words(b.data, words_in(b)));
  });
  module.def("significant_rows", significant_rows);
  module.def("add_rows", add, "a"_a, "b"_a, "subtract"_a, "limbs"_a);
  module.def("multiply_rows", pointwise, "a"_a, "b"_a, "limbs"_a);
  module.def("reduce_rows", reduce, "rows"_a, "modulus"_a, "limbs"_a);
  module.def("add_modulo", add_modulo, "modulus"_a, "a"_a, "b"_a, "subtract"_a, "limbs"_a);
  module.def("schoolbook_modulo", schoolbook_modulo, "modulus"_a, "a"_a, "b"_a, "start"_a, "stop"_a,
             "limbs"_a);
  module.def("tiny_sum", tiny_sum);
  module.def("tiny_product", tiny_product);
  module.def("schoolbook_rows", schoolbook, "a"_a, "b"_a, "start"_a, "stop"_a, "limbs"_a);
});

}  // namespace
}  // namespace exactpoly
