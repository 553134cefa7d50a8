// Tables of numbers to and from decimal text.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "limbs/decimal.hpp"
#include "python/binding.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

// Rows of one width would be mostly padding if a few integers dwarfed the rest.
bool is_worth_packing(TextExtent extent, std::string_view text) {
  return extent.count * extent.limbs <= 4 * text.size();
}

std::optional<NewArray> listed_rows(std::string_view text, char separator) {
  std::optional<TextExtent> extent;
  run_native(text.size(), [&] { extent = measure_listed(text, separator); });
  if (!extent || !is_worth_packing(*extent, text)) return std::nullopt;
  NewArray out = new_rows(extent->count, extent->limbs);
  run_native(text.size(), [&] { read_listed(text, separator, out.rows); });
  return out;
}

std::optional<std::pair<NewArray, NewArray>> term_rows(std::string_view text,
                                                       std::string_view var) {
  std::optional<TextExtent> extent;
  run_native(text.size(), [&] { extent = measure_terms(text, var); });
  if (!extent || !is_worth_packing(*extent, text)) return std::nullopt;
  NewArray out = new_rows(extent->count, extent->limbs);
  NewArray places = new_rows(extent->count, 2);
  run_native(text.size(), [&] { read_terms(text, var, out.rows, places.rows); });
  return std::pair(std::move(out), std::move(places));
}

std::optional<NewArray> listed_doubles(std::string_view text, char separator) {
  std::optional<size_t> count;
  run_native(text.size(), [&] { count = read_listed_doubles(text, separator, {}); });
  if (!count) return std::nullopt;
  NewArray out = new_rows(*count, 2);
  run_native(text.size(), [&] { read_listed_doubles(text, separator, out.rows); });
  return out;
}

std::optional<std::pair<NewArray, NewArray>> double_terms(std::string_view text,
                                                          std::string_view var) {
  std::optional<size_t> count;
  run_native(text.size(), [&] { count = read_double_terms(text, var, {}, nullptr); });
  if (!count) return std::nullopt;
  NewArray out = new_rows(*count, 2);
  NewArray exponents = new_words(*count);
  run_native(text.size(), [&] { read_double_terms(text, var, out.rows, exponents.rows.data); });
  return std::pair(std::move(out), std::move(exponents));
}

template <auto Write>
auto written(Rows rows, bool choice, std::string_view word) {
  decltype(Write(rows, choice, word)) pieces;
  run_native(rows.count * rows.limbs, [&] { pieces = Write(rows, choice, word); });
  return pieces;
}

const Bindings kBindings([](nb::module_& module) {
  module.attr("MOST_DECIMAL_LIMBS") = kMostDecimalLimbs;
  module.def("read_listed", listed_rows, "text"_a, "separator"_a);
  module.def("read_terms", term_rows, "text"_a, "var"_a);
  module.def("read_listed_doubles", listed_doubles, "text"_a, "separator"_a);
  module.def("read_double_terms", double_terms, "text"_a, "var"_a);
  module.def("write_doubles", written<write_doubles>, "rows"_a, "as_terms"_a, "word"_a);
  module.def("write_listed", written<write_listed>, "rows"_a, "is_signed"_a, "separator"_a);
  module.def("write_terms", written<write_terms>, "rows"_a, "is_signed"_a, "var"_a);
});

}  // namespace
}  // namespace exactpoly
