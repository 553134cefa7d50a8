// Whole transforms, modular and complex. A complex number is a row of its two doubles' bits.
#include <bit>

#include "ntt/bit_reversal.hpp"
#include "ntt/fourier.hpp"
#include "python/binding.hpp"
#include "simd/fourier_lanes.hpp"

namespace exactpoly {
namespace {

using namespace nb::literals;

// What Python holds, since the transform's own class is private to its instruction set.
struct FourierPlan {
  std::shared_ptr<const Fourier> fourier;
};

FourierPlan modular_plan(Words modulus, size_t length, bool is_negacyclic, Rows powers,
                         Rows weights) {
  FourierPlan plan;
  run_native(length, [&] {
    plan.fourier = modular_fourier(modulus, {length, is_negacyclic, powers, weights});
  });
  return plan;
}

FourierPlan complex_plan(size_t length, Rows powers, Rows weights) {
  FourierPlan plan;
  run_native(length, [&] { plan.fourier = complex_fourier({length, false, powers, weights}); });
  return plan;
}

FourierPlan lengthened(const FourierPlan& inner, size_t radix, Rows powers) {
  FourierPlan plan;
  run_native(powers.count, [&] { plan.fourier = inner.fourier->lengthened(radix, powers); });
  return plan;
}

NewArray run(const FourierPlan& plan, Rows values) {
  const Fourier& fourier = *plan.fourier;
  require(values.limbs == fourier.limbs() && values.count % fourier.length() == 0,
          "the values have the wrong shape");
  NewArray out = new_rows(values.count, values.limbs);
  run_native(values.count * values.limbs,
             [&] { fourier.run(values.data, values.count / fourier.length(), out.rows.data); });
  return out;
}

// Permutes each run of `length` rows.
NewArray bit_reversed(Rows values, size_t length) {
  require(std::has_single_bit(length) && values.count % length == 0,
          "the length must be a power of two that divides the count");
  NewArray out = new_rows(values.count, values.limbs);
  const size_t limbs = values.limbs;
  run_native(values.count * limbs, [&] {
    for_each_job(values.count / length, 3 * length * limbs, [&](size_t sequence) {
      const u64* const from = values[sequence * length];
      u64* const to = out.rows[sequence * length];
      const int bits = std::countr_zero(length);
      if (limbs == 1) {
        for_each_reversal<3>(bits, 3, [=](Reversal at) { to[at.index] = from[at.reversed]; });
      } else {
        for_each_reversal<2>(bits, 3 * limbs, [=](Reversal at) {
          std::copy_n(from + (at.reversed * limbs), limbs, to + (at.index * limbs));
        });
      }
    });
  });
  return out;
}

// By the plain formula that the error bound assumes. NumPy's may fuse a product with a sum.
NewArray complex_pointwise(Rows a, Rows b) {
  using Complex = ComplexLanes<OneDouble>;
  require(a.limbs == 2 && b.limbs == 2 && a.count == b.count, "the shapes differ");
  NewArray out = new_rows(a.count, 2);
  run_native(2 * a.count, [&] {
    for_each_index(a.count, 4, [&](size_t i) {
      Complex::write(out.rows[i], Complex::multiply(Complex::read(a[i]), Complex::read(b[i])));
    });
  });
  return out;
}

const Bindings kBindings([](nb::module_& module) {
  nb::class_<FourierPlan>(module, "FourierPlan")
      .def("run", run, "values"_a)
      .def("lengthened", lengthened, "radix"_a, "powers"_a)
      .def_prop_ro("table_bytes",
                   [](const FourierPlan& plan) { return plan.fourier->table_bytes(); });
  module.def("modular_fourier", modular_plan, "modulus"_a, "length"_a, "is_negacyclic"_a,
             "powers"_a, "weights"_a);
  module.def("complex_fourier", complex_plan, "length"_a, "powers"_a, "weights"_a);
  module.def("bit_reversed", bit_reversed, "values"_a, "length"_a);
  module.def("complex_pointwise", complex_pointwise, "a"_a, "b"_a);
  module.attr("MOST_FOURIER_LIMBS") = kMostFourierLimbs;
});

}  // namespace
}  // namespace exactpoly
