// Vectors of residues modulo one word.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "limbs/rows.hpp"
#include "product/word_modulus.hpp"
#include "python/binding.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

// out[i] = value(divisor, i).
template <class Value>
NewArray tabulate(const WordModulus& modulus, size_t count, size_t cycles, Value value) {
  NewArray out = new_words(count);
  run_native(count, [&] {
    for_each_range(count, cycles, [&](Range range) {
      const Divisor divisor = modulus.divisor();
      u64* const words = out.rows.data;
      for (size_t i = range.begin; i < range.end; ++i) words[i] = value(divisor, i);
    });
  });
  return out;
}

u64 at(Words words, size_t index) { return index < words.size() ? words[index] : 0; }

NewArray multiply_part(const WordModulus& modulus, Words a, Words b, size_t start, size_t stop) {
  require(start <= stop, "no such part of the product");
  NewArray out = new_words(stop - start);
  run_native(a.size() + b.size(),
             [&] { modulus.multiply(a, b, {.begin = start, .end = stop}, out.rows.data); });
  return out;
}

NewArray multiply(const WordModulus& modulus, Words a, Words b) {
  return multiply_part(modulus, a, b, 0, a.empty() || b.empty() ? 0 : a.size() + b.size() - 1);
}

NewArray add(const WordModulus& modulus, Words a, Words b) {
  return tabulate(modulus, std::max(a.size(), b.size()), 2,
                  [=](const Divisor& d, size_t i) { return d.add(at(a, i), at(b, i)); });
}

NewArray subtract(const WordModulus& modulus, Words a, Words b) {
  return tabulate(modulus, std::max(a.size(), b.size()), 2,
                  [=](const Divisor& d, size_t i) { return d.subtract(at(a, i), at(b, i)); });
}

NewArray pointwise(const WordModulus& modulus, Words a, Words b) {
  require(a.size() == b.size(), "the lengths differ");
  return tabulate(modulus, a.size(), 6,
                  [=](const Divisor& d, size_t i) { return d.multiply(a[i], b[i]); });
}

NewArray scale(const WordModulus& modulus, Words a, u64 factor) {
  return tabulate(modulus, a.size(), 6,
                  [=](const Divisor& d, size_t i) { return d.multiply(a[i], factor); });
}

NewArray reduce_unsigned(const WordModulus& modulus, Words a) {
  return tabulate(modulus, a.size(), 4, [=](const Divisor& d, size_t i) {
    return a[i] < d.value() ? a[i] : d.reduce(a[i]);
  });
}

NewArray reduce(const WordModulus& modulus, Rows rows) {
  NewArray out = new_words(rows.count);
  run_native(rows.count * rows.limbs, [&] { reduce_rows(rows, modulus.divisor(), out.rows.data); });
  return out;
}

// Horner's rule in point^kBlock, over dot products that are each reduced once.
u64 evaluate(const WordModulus& modulus, Words a, u64 point) {
  constexpr size_t kBlock = 16;
  const Divisor divisor = modulus.divisor();
  const size_t block = std::min(kBlock, a.size());
  std::array<u64, kBlock + 1> powers{};  // descending, from powers[kBlock] = 1
  powers[kBlock] = 1;
  for (size_t i = kBlock; i > kBlock - block; --i)
    powers[i - 1] = divisor.multiply(powers[i], point);
  u64 value = 0;
  run_native(a.size(), [&] {
    for (size_t at = round_up(a.size(), kBlock); at != 0;) {
      at -= kBlock;
      const u64 part =
          divisor.reversed_dot(&a[at], &powers[kBlock], std::min(kBlock, a.size() - at));
      value = divisor.add(divisor.multiply(value, powers[0]), part);
      if (at % (kBlock << 16) == kBlock << 15) check_interrupt();
    }
  });
  return value;
}

const Bindings kBindings([](nb::module_& module) {
  module.attr("LONGEST_SHORT_FACTOR") = kLongestShortFactor;
  nb::class_<WordModulus>(module, "WordModulus")
      .def(nb::init<u64, std::vector<WordModulus::Schoolbook>, std::vector<WordModulus::Route>>(),
           "modulus"_a, "schoolbooks"_a, "routes"_a)
      .def_prop_ro("is_carryless", &WordModulus::is_carryless)
      .def("multiply", multiply)
      .def("multiply_part", multiply_part, "a"_a, "b"_a, "start"_a, "stop"_a)
      .def("add", add)
      .def("subtract", subtract)
      .def("pointwise", pointwise)
      .def("scale", scale)
      .def("evaluate", evaluate)
      .def("reduce", reduce)
      .def("reduce_unsigned", reduce_unsigned);
});

}  // namespace
}  // namespace exactpoly
