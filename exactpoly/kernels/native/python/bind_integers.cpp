// Python's integers and gmpy2's, to and from limbs.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>

#include <algorithm>
#include <climits>
#include <optional>
#include <utility>
#include <vector>

#include "ntt/basis.hpp"
#include "product/convolve.hpp"
#include "python/binding.hpp"
#include "python/python_int.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;
using AnyList = nb::typed<nb::list, nb::any>;
using IntList = nb::typed<nb::list, int>;

constexpr size_t kLimbsBetweenSignalChecks = size_t{1} << 20;

// The head of a gmpy2.mpz, as gmpy2.h and gmp.h declare it. kernels/mpz_layout.py checks that
// against known values before it relies on it.
struct Mpz {
  PyObject head;
  int allocated;
  int size;  // negative for a negative number
  u64* limbs;
};

Mpz& as_mpz(nb::handle number) {
  const PyTypeObject* const type = Py_TYPE(number.ptr());
  require(std::string_view(type->tp_name).ends_with("mpz") &&
              static_cast<size_t>(type->tp_basicsize) >= sizeof(Mpz),
          "not an mpz");
  return *reinterpret_cast<Mpz*>(number.ptr());  // NOLINT(*-reinterpret-cast)
}

Words magnitude(const Mpz& number) {
  return {number.limbs, static_cast<size_t>(std::abs(number.size))};
}

size_t bit_length(Words limbs) {
  return limbs.empty() ? 0 : (64 * (limbs.size() - 1)) + std::bit_width(limbs.back());
}

// Reads the items of a list that holds only int and, if its type is given, mpz.
class IntegerList {
 public:
  IntegerList(const nb::list& list, nb::handle mpz_type)
      : items_(PySequence_Fast_ITEMS(list.ptr()), list.size()), mpz_type_(mpz_type) {}

  // The widest item's bits and the limbs that all need, or nothing if an item is of another type.
  [[nodiscard]] std::optional<std::pair<size_t, size_t>> measure() const {
    size_t widest = 1;
    size_t total_limbs = 0;
    for (PyObject* const item : items_) {
      size_t bits = 0;
      if (PyLong_Check(item)) {
        bits = python_int::bits(item);
      } else if (nb::handle(item).type().is(mpz_type_)) {
        bits = bit_length(magnitude(as_mpz(item))) + 1;
      } else {
        return std::nullopt;
      }
      widest = std::max(widest, bits);
      total_limbs += divide_up(bits, 64);
    }
    return std::pair{widest, total_limbs};
  }

  void pack(MutableRows out) const {
    for (size_t i = 0; i < items_.size(); ++i) {
      const std::span row(out[i], out.limbs);
      if (PyLong_Check(items_[i])) {
        python_int::to_limbs(items_[i], row);
        continue;
      }
      require(nb::handle(items_[i]).type().is(mpz_type_), "not a list of integers");
      const Mpz& number = as_mpz(items_[i]);
      const size_t size = std::min(row.size(), magnitude(number).size());
      std::fill(std::copy_n(number.limbs, size, row.begin()), row.end(), 0);
      if (number.size < 0) negate(row);
    }
  }

 private:
  std::span<PyObject* const> items_;
  nb::handle mpz_type_;
};

NewArray pack(const AnyList& values, nb::handle mpz_type, size_t limbs) {
  NewArray out = new_rows(values.size(), limbs);
  require(values.size() == out.rows.count, "the list changed while it was read");
  IntegerList(values, mpz_type).pack(out.rows);
  return out;
}

// As measuring and packing, for the lists that need no thought: integers of a few limbs.
std::optional<NewArray> pack_narrow(const AnyList& values, nb::handle mpz_type, size_t most_limbs) {
  const auto extent = IntegerList(values, mpz_type).measure();
  if (!extent || divide_up(extent->first, 64) > most_limbs) return std::nullopt;
  return pack(values, mpz_type, divide_up(extent->first, 64));
}

IntList unpack(Rows rows) {
  auto list = nb::steal<IntList>(PyList_New(static_cast<Py_ssize_t>(rows.count)));
  if (!list.is_valid()) throw nb::python_error();
  // Until it is full, a signal handler or another thread must not find it through the collector.
  PyObject_GC_UnTrack(list.ptr());
  std::vector<u64> work(rows.limbs);
  size_t unchecked = 0;
  for (size_t i = 0; i < rows.count; ++i) {
    PyObject* const item = python_int::from_limbs({rows[i], rows.limbs}, work.data());
    if (item == nullptr) throw nb::python_error();
    PyList_SET_ITEM(list.ptr(), static_cast<Py_ssize_t>(i), item);
    unchecked += rows.limbs;
    if (unchecked >= kLimbsBetweenSignalChecks) {
      unchecked = 0;
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
    }
  }
  PyObject_GC_Track(list.ptr());
  return list;
}

// `out` is a new xmpz with room for as many limbs as a and b together. This way GMP does its own
// allocation, no limb is copied, and the threads share the cost of touching fresh memory.
void multiply_mpz(const Basis& basis, size_t digit_bits, nb::handle a, nb::handle b,
                  nb::handle out) {
  const auto operand = [](nb::handle number) {
    const Words limbs = magnitude(as_mpz(number));
    return Operand{.rows = {.data = limbs.data(), .count = 1, .limbs = limbs.size()},
                   .bits = bit_length(limbs),
                   .is_signed = false};
  };
  const Operand left = operand(a);
  const Operand right = operand(b);
  Mpz& product = as_mpz(out);
  const size_t limbs = left.rows.limbs + right.rows.limbs;
  require(product.size == 0 && std::cmp_greater_equal(product.allocated, limbs),
          "the output has the wrong size");
  run_native(limbs, [&] {
    multiply_integers(basis.engine(), left, right, digit_bits, {.begin = 0, .end = 1},
                      {.data = product.limbs, .count = 1, .limbs = limbs});
  });
  const auto size = static_cast<int>(significant({product.limbs, limbs}).size());
  product.size = (as_mpz(a).size < 0) == (as_mpz(b).size < 0) ? size : -size;
}

// Each item of `out` is a new mpz that nothing else refers to, with as many limbs as a row.
void unpack_into_mpz(Rows rows, const AnyList& out) {
  require(out.size() == rows.count, "the output has the wrong length");
  for (size_t i = 0; i < rows.count; ++i) {
    Mpz& number = as_mpz(PyList_GET_ITEM(out.ptr(), static_cast<Py_ssize_t>(i)));
    require(magnitude(number).size() == rows.limbs, "the output has the wrong size");
    const Words row(rows[i], rows.limbs);
    std::ranges::copy(row, number.limbs);
    if (is_negative(row)) negate({number.limbs, rows.limbs});
    const auto size = static_cast<int>(significant(magnitude(number)).size());
    number.size = is_negative(row) ? -size : size;
  }
}

const Bindings kBindings([](nb::module_& module) {
  module.def(
      "measure_integers",
      [](const AnyList& values, nb::handle mpz_type) {
        return IntegerList(values, mpz_type).measure();
      },
      "values"_a, "mpz_type"_a.none());
  module.def("pack", pack, "values"_a, "mpz_type"_a.none(), "limbs"_a);
  module.def("pack_narrow", pack_narrow, nb::arg(), nb::arg().none(), nb::arg());
  module.def("unpack", unpack);
  module.def("unpack_into_mpz", unpack_into_mpz, "rows"_a, "out"_a);
  module.def("multiply_mpz", multiply_mpz, "basis"_a, "digit_bits"_a, "a"_a, "b"_a, "out"_a);
  // Reads no limbs, so it is safe whatever the layout is.
  module.def("mpz_size", [](nb::handle number) { return as_mpz(number).size; });
});

}  // namespace
}  // namespace exactpoly
