#include <algorithm>

#include "limbs/arithmetic.hpp"
#include "limbs/decimal.hpp"
#include "limbs/decimal_layout.hpp"

namespace exactpoly {
namespace {

using namespace decimal;

constexpr size_t kMostDigits = kWordDigits * kMostDecimalLimbs;
constexpr u64 kLargestSafeDouble = (u64{1} << 53) - 1;

// A number as written: the digits of its numerator are those of `high`, and then those of `low`.
struct Written {
  bool is_negative = false;
  std::string_view high;
  std::string_view low;
  u64 denominator = 1;

  [[nodiscard]] size_t digits() const { return high.size() + low.size(); }
};

// Below 2^(10/3) a digit, and one bit for the sign.
size_t limbs_for_digits(size_t digits) { return divide_up(divide_up(10 * digits, 3) + 1, 64); }

void store(const Written& number, std::span<u64> out) {
  require(limbs_for_digits(number.digits()) <= out.size(), "the rows are too narrow");
  std::ranges::fill(out, 0);
  if (number.digits() <= kWordDigits) {
    out[0] = append_digits(append_digits(0, number.high), number.low);
  } else {
    for (size_t start = 0; start < number.high.size(); start += kWordDigits) {
      const std::string_view chunk = number.high.substr(start, kWordDigits);
      u64 scale = 1;
      for (size_t i = 0; i < chunk.size(); ++i) scale *= 10;
      u64 carry = append_digits(0, chunk);
      for (u64& limb : out) {
        const u128 sum = wide_product(limb, scale) + carry;
        limb = low_word(sum);
        carry = high_word(sum);
      }
    }
  }
  if (number.is_negative) negate(out);
}

// Reads what follows the point, and moves into the number the digits that its exponent calls for.
bool take_whole_decimal(Cursor& cursor, Written& number) {
  const std::string_view decimals = cursor.digits();
  size_t places = 0;
  if (cursor.take('e') || cursor.take('E')) {
    cursor.take('+');
    const std::string_view exponent = cursor.digits();
    if (exponent.empty() || exponent.size() > 3) return false;
    places = append_digits(0, exponent);
  }
  if (places > decimals.size()) return false;
  number.low = decimals.substr(0, places);
  // "1.000" may be a thousand, which the caller is left to judge.
  return decimals.size() != 3 &&
         decimals.find_first_not_of('0', places) == std::string_view::npos &&
         number.digits() <= kWordDigits &&
         append_digits(append_digits(0, number.high), number.low) <= kLargestSafeDouble;
}

template <class Visit>
bool visit_integers(std::string_view text, char separator, const Visit& visit) {
  return visit_list(text, separator, [&](Cursor& cursor, size_t index) {
    Written number;
    number.is_negative = cursor.take('-');
    number.high = cursor.digits();
    if (number.high.empty() || number.high.size() > kMostDigits) return false;
    if (cursor.take('.') && !take_whole_decimal(cursor, number)) return false;
    visit(index, number);
    return true;
  });
}

std::optional<Written> take_coefficient(Cursor& cursor, bool is_negative) {
  Written number;
  number.is_negative = is_negative;
  number.high = cursor.digits();
  if (number.high.empty()) {
    number.high = "1";
  } else if (cursor.take('/')) {
    number.denominator = cursor.word().value_or(0);
  }
  if (number.high.size() > kMostDigits || number.denominator == 0) return std::nullopt;
  return number;
}

void include(TextExtent& extent, const Written& number) {
  ++extent.count;
  if (number.digits() > kWordDigits) {
    extent.limbs = std::max(extent.limbs, limbs_for_digits(number.digits()));
  }
}

void store_row(const Written& number, MutableRows out, size_t index) {
  require(index < out.count, "there are too few rows");
  store(number, {out[index], out.limbs});
}

}  // namespace

std::optional<TextExtent> measure_listed(std::string_view text, char separator) {
  TextExtent extent;
  const auto visit = [&](size_t /*index*/, const Written& number) { include(extent, number); };
  return visit_integers(text, separator, visit) ? std::optional(extent) : std::nullopt;
}

void read_listed(std::string_view text, char separator, MutableRows out) {
  visit_integers(text, separator,
                 [&](size_t index, const Written& number) { store_row(number, out, index); });
}

std::optional<TextExtent> measure_terms(std::string_view text, std::string_view var) {
  TextExtent extent;
  const auto visit = [&](size_t /*index*/, const Written& number, u64 /*exponent*/) {
    include(extent, number);
  };
  return visit_sum(text, var, take_coefficient, visit) ? std::optional(extent) : std::nullopt;
}

void read_terms(std::string_view text, std::string_view var, MutableRows out, MutableRows places) {
  visit_sum(text, var, take_coefficient, [&](size_t index, const Written& number, u64 exponent) {
    store_row(number, out, index);
    places[index][0] = exponent;
    places[index][1] = number.denominator;
  });
}

}  // namespace exactpoly
