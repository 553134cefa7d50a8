#include "floats/short_product.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "floats/conversion.hpp"
#include "limbs/arithmetic.hpp"

namespace exactpoly {
namespace {

constexpr size_t kMostLimbs = 8;
constexpr size_t kMostPairs = size_t{1} << 16;  // so that there is no need to look for Ctrl-C
constexpr u64 kExponentBits = u64{0x7FF} << 52;
constexpr FloatFormat kDoubles{.precision = 53, .lowest = -1074, .highest = 1024};

using Sum = std::array<u64, kMostLimbs>;

Words all_parts(Rows rows) { return {rows.data, rows.count * rows.limbs}; }

bool are_finite(Words doubles) {
  return std::ranges::none_of(doubles, [](u64 x) { return (x & kExponentBits) == kExponentBits; });
}

std::vector<u64> as_integers(Words doubles, i64 exponent, size_t limbs) {
  std::vector<u64> rows(doubles.size() * limbs);
  floats_to_rows(doubles, exponent, {.data = rows.data(), .count = doubles.size(), .limbs = limbs});
  return rows;
}

// In two's complement, where the limbs that are cut off would only repeat the sign.
void accumulate(Sum& sum, const u64* x, const u64* y, size_t limbs, bool subtract) {
  for (size_t i = 0; i < limbs; ++i) {
    const Words low(x, limbs - i);
    subtract ? subtract_multiple(&sum.at(i), low, y[i]) : add_multiple(&sum.at(i), low, y[i]);
  }
}

u64 rounded(std::span<u64> sum, i64 exponent) {
  const bool has_minus = is_negative(sum);
  if (has_minus) negate(sum);
  return round_to_float(significant(sum), has_minus, exponent, kDoubles, Rounding::kNearestEven);
}

}  // namespace

bool short_rounded_product(Rows a, Rows b, MutableRows out) {
  const size_t parts = a.limbs;
  require((parts == 1 || parts == 2) && b.limbs == parts && out.limbs == parts,
          "a number has one part or two");
  require(a.count != 0 && b.count != 0 && a.count <= kMostPairs / b.count &&
              out.count == a.count + b.count - 1,
          "the lengths are not those of a short product");
  if (!are_finite(all_parts(a)) || !are_finite(all_parts(b))) return false;
  const FloatExtent left = measure_floats(all_parts(a));
  const FloatExtent right = measure_floats(all_parts(b));
  // A product has the bits of its factors, a sum those of its count too, and one is for the sign.
  const auto spread =
      static_cast<size_t>(left.highest - left.lowest + right.highest - right.lowest);
  const size_t limbs =
      divide_up(spread + std::bit_width(parts * std::min(a.count, b.count)) + 1, 64);
  if (limbs > kMostLimbs) return false;
  const std::vector<u64> x = as_integers(all_parts(a), left.lowest, limbs);
  const std::vector<u64> y = as_integers(all_parts(b), right.lowest, limbs);
  for (size_t k = 0; k < out.count; ++k) {
    std::array<Sum, 2> sums{};
    for (size_t i = minus_or_zero(k + 1, b.count); i <= std::min(k, a.count - 1); ++i) {
      for (size_t p = 0; p < parts; ++p) {
        for (size_t q = 0; q < parts; ++q) {
          accumulate(sums.at(p ^ q), &x[((i * parts) + p) * limbs],
                     &y[(((k - i) * parts) + q) * limbs], limbs, p + q == 2);
        }
      }
    }
    for (size_t p = 0; p < parts; ++p) {
      out[k][p] = rounded({sums.at(p).data(), limbs}, left.lowest + right.lowest);
    }
  }
  return true;
}

}  // namespace exactpoly
