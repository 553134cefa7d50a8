// Short products of real or complex doubles.
#include <nanobind/stl/optional.h>

#include "floats/short_product.hpp"
#include "python/binding.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

std::optional<NewArray> product(Rows a, Rows b) {
  NewArray out = new_rows(minus_or_zero(a.count + b.count, 1), a.limbs);
  bool is_done = false;
  run_native(a.count * b.count, [&] { is_done = short_rounded_product(a, b, out.rows); });
  return is_done ? std::optional(std::move(out)) : std::nullopt;
}

const Bindings kBindings([](nb::module_& module) {
  module.def("short_rounded_product", product, "a"_a, "b"_a);
});

}  // namespace
}  // namespace exactpoly
