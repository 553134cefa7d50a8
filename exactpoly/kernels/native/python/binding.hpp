// What every file of bindings needs: arrays as arguments and results, and running without the GIL.
#pragma once

#include <nanobind/nanobind.h>

#include <exception>

#include "support/stack.hpp"
#include "support/words.hpp"

namespace exactpoly {

namespace nb = nanobind;

// A static Bindings object adds its file's functions to the module.
struct Bindings {
  explicit Bindings(void (*bind)(nb::module_& module)) noexcept;

  void (*bind)(nb::module_& module);
  const Bindings* next;
};

// A new uint64 array, with nothing in it yet.
struct NewArray {
  nb::object array;
  MutableRows rows;
};
NewArray new_words(size_t count);               // one dimension
NewArray new_rows(size_t count, size_t limbs);  // two

// Views an array only if it is uint64, aligned, contiguous, in this machine's byte order, and has
// one dimension or two. One dimension counts as one limb.
bool view_rows(nb::handle object, Rows& rows) noexcept;

namespace detail {

class CallState {
 public:
  explicit CallState(bool release_gil);
  void restore();

 private:
  PyThreadState* thread_ = nullptr;
  int rounding_;
  bool outer_has_gil_;  // a signal handler may call the core from within a call
};

}  // namespace detail

// Runs work() with rounding to nearest, and without the GIL if `words` says that it is long
// enough to repay that. It must not touch Python objects.
template <class Work>
void run_native(size_t words, const Work& work) {
  constexpr size_t kShortestReleased = 2048;
  detail::CallState state(words >= kShortestReleased);
  std::exception_ptr failure;
  try {
    if (has_stack_room()) [[likely]] {
      work();
    } else {
      run_on_new_stack(std::cref(work));
    }
  } catch (...) {
    failure = std::current_exception();
  }
  state.restore();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace exactpoly

// NOLINTBEGIN(readability-identifier-naming,*-macro-usage,*-non-private-member-variables-in-classes)
namespace nanobind::detail {

#define EXACTPOLY_ARRAY_NAME const_name("numpy.typing.NDArray[numpy.uint64]")

template <>
struct type_caster<exactpoly::Rows> {
  NB_TYPE_CASTER(exactpoly::Rows, EXACTPOLY_ARRAY_NAME)

  bool from_python(handle source, uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    return exactpoly::view_rows(source, value);
  }
};

template <>
struct type_caster<exactpoly::Words> {
  NB_TYPE_CASTER(exactpoly::Words, EXACTPOLY_ARRAY_NAME)

  bool from_python(handle source, uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    exactpoly::Rows rows;
    if (!exactpoly::view_rows(source, rows) || rows.limbs != 1) return false;
    value = {rows.data, rows.count};
    return true;
  }
};

template <>
struct type_caster<exactpoly::NewArray> {
  NB_TYPE_CASTER(exactpoly::NewArray, EXACTPOLY_ARRAY_NAME)

  static handle from_cpp(exactpoly::NewArray result, rv_policy /*policy*/,
                         cleanup_list* /*cleanup*/) noexcept {
    return result.array.release();
  }
};

}  // namespace nanobind::detail
// NOLINTEND(readability-identifier-naming,*-macro-usage,*-non-private-member-variables-in-classes)
