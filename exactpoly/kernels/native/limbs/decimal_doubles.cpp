#include <array>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <limits>

#include "limbs/decimal.hpp"
#include "limbs/decimal_layout.hpp"

namespace exactpoly {
namespace {

using namespace decimal;
using Complex = std::complex<double>;

constexpr size_t kMostDoubleCharacters = 1024;  // anything longer is left to the caller
constexpr size_t kDoubleCycles = 400;

// Rounded to nearest. Nothing if it overflows or underflows.
std::optional<double> nearest_double(std::string_view token) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(token.data(), token.data() + token.size(), value);
  const bool is_read = error == std::errc() && end == token.data() + token.size();
#else
  const std::string copy(token);
  char* end = nullptr;
  errno = 0;
  value = std::strtod(copy.c_str(), &end);  // a locale with decimal commas makes it stop short
  const bool is_read = errno == 0 && *end == '\0';
#endif
  return is_read ? std::optional(value) : std::nullopt;
}

// A number with no sign.
std::optional<double> take_magnitude(Cursor& cursor) {
  if (cursor.take(std::string_view("inf"))) return std::numeric_limits<double>::infinity();
  if (cursor.take(std::string_view("nan"))) return std::numeric_limits<double>::quiet_NaN();
  const std::string_view start = cursor.rest();
  size_t digits = cursor.digits().size();
  if (cursor.take('.')) digits += cursor.digits().size();
  if (digits == 0) return std::nullopt;
  if (cursor.take('e') || cursor.take('E')) {
    if (!cursor.take('-')) cursor.take('+');
    cursor.digits();
  }
  const size_t size = start.size() - cursor.rest().size();
  return size > kMostDoubleCharacters ? std::nullopt : nearest_double(start.substr(0, size));
}

std::optional<double> take_signed(Cursor& cursor) {
  const bool is_negative = cursor.take('-');
  if (!is_negative) cursor.take('+');
  const std::optional<double> magnitude = take_magnitude(cursor);
  return magnitude && is_negative ? -*magnitude : magnitude;
}

// "1", "2j" or "1+2j", and the last two also in brackets. "(10)" could be an accountant's -10.
std::optional<Complex> take_complex(Cursor& cursor) {
  const bool is_bracketed = cursor.take('(');
  const std::optional<double> first = take_signed(cursor);
  if (!first) return std::nullopt;
  Complex value(0, *first);
  if (!cursor.take('j')) {
    const bool has_more = cursor.rest().starts_with('+') || cursor.rest().starts_with('-');
    if (!has_more) return is_bracketed ? std::nullopt : std::optional<Complex>(*first);
    const std::optional<double> second = take_signed(cursor);
    if (!second || !cursor.take('j')) return std::nullopt;
    value = {*first, *second};
  }
  return !is_bracketed || cursor.take(')') ? std::optional(value) : std::nullopt;
}

std::optional<Complex> take_coefficient(Cursor& cursor, bool is_negative) {
  const char next = cursor.at_end() ? '\0' : cursor.rest().front();
  std::optional<Complex> value = 1;
  if (next == '(') {
    value = take_complex(cursor);
  } else if (next == '.' || (next >= '0' && next <= '9')) {
    const std::optional<double> magnitude = take_magnitude(cursor);
    if (!magnitude) return std::nullopt;
    value = cursor.take('j') ? Complex(0, *magnitude) : Complex(*magnitude);
  }
  if (!value || !std::isfinite(value->real()) || !std::isfinite(value->imag())) return std::nullopt;
  return is_negative ? -*value : value;
}

void store(Complex value, MutableRows out, size_t index) {
  require(index < out.count && out.limbs == 2, "there are too few rows");
  out[index][0] = std::bit_cast<u64>(value.real());
  out[index][1] = std::bit_cast<u64>(value.imag());
}

#ifdef __cpp_lib_to_chars
// As Python's repr: the fewest digits that read back, with an exponent outside [1e-4, 1e16).
void append_magnitude(std::string& text, double value) {
  const double size = std::abs(value);
  if (!std::isfinite(size)) {
    text += std::isnan(size) ? "nan" : "inf";
    return;
  }
  const bool is_fixed = size == 0 || (size >= 1e-4 && size < 1e16);
  std::array<char, 32> buffer{};
  const auto format = is_fixed ? std::chars_format::fixed : std::chars_format::scientific;
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), size, format).ptr;
  const std::string_view written(buffer.data(), static_cast<size_t>(end - buffer.data()));
  text += written;
  if (is_fixed && written.find('.') == std::string_view::npos) text += ".0";
}

bool has_minus(double value) { return std::signbit(value) && !std::isnan(value); }

void append_real(std::string& text, double value) {
  if (has_minus(value)) text += '-';
  append_magnitude(text, value);
}

// A part that is zero is left out.
void append_complex(std::string& text, Complex value) {
  if (value.real() != 0) append_real(text, value.real());
  if (value.imag() != 0) {
    if (value.real() != 0 && !has_minus(value.imag())) text += '+';
    append_real(text, value.imag());
    text += 'j';
  }
  if (value == 0.0) text += "0.0";
}

Complex load(Rows rows, size_t index) {
  return {std::bit_cast<double>(rows[index][0]),
          rows.limbs == 2 ? std::bit_cast<double>(rows[index][1]) : 0};
}

void append_term(std::string& text, Complex value, std::string_view var, u64 exponent) {
  if (value == 0.0) return;
  const bool is_sum = value.real() != 0 && value.imag() != 0;
  const bool is_negative = !is_sum && has_minus(value.real() + value.imag());
  text += is_negative ? " - " : " + ";
  if (is_sum) text += '(';
  append_complex(text, is_negative ? -value : value);
  if (is_sum) text += ')';
  append_power(text, var, exponent, true);
}
#endif

}  // namespace

std::optional<size_t> read_listed_doubles(std::string_view text, char separator, MutableRows out) {
  size_t count = 0;
  const auto take_item = [&](Cursor& cursor, size_t index) {
    const std::optional<Complex> value = take_complex(cursor);
    if (value && out.count != 0) store(*value, out, index);
    count = index + 1;
    return value.has_value();
  };
  return visit_list(text, separator, take_item) ? std::optional(count) : std::nullopt;
}

std::optional<size_t> read_double_terms(std::string_view text, std::string_view var,
                                        MutableRows out, u64* exponents) {
  size_t count = 0;
  const auto visit = [&](size_t index, Complex value, u64 exponent) {
    count = index + 1;
    if (out.count == 0) return;
    store(value, out, index);
    exponents[index] = exponent;
  };
  return visit_sum(text, var, take_coefficient, visit) ? std::optional(count) : std::nullopt;
}

std::optional<Pieces> write_doubles([[maybe_unused]] Rows rows, [[maybe_unused]] bool as_terms,
                                    [[maybe_unused]] std::string_view word) {
#ifdef __cpp_lib_to_chars
  require(rows.limbs == 1 || rows.limbs == 2, "a number has one part or two");
  return write_pieces(rows.count, kDoubleCycles, [&](std::string& text, size_t position) {
    if (as_terms) {
      const size_t exponent = rows.count - 1 - position;
      append_term(text, load(rows, exponent), word, exponent);
      return;
    }
    if (rows.limbs == 1) {
      append_real(text, load(rows, position).real());
    } else {
      append_complex(text, load(rows, position));
    }
    text += word;
  });
#else
  return std::nullopt;
#endif
}

}  // namespace exactpoly
