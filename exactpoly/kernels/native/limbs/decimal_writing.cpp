#include <array>
#include <charconv>

#include "limbs/arithmetic.hpp"
#include "limbs/decimal.hpp"
#include "limbs/decimal_layout.hpp"
#include "support/divisor.hpp"

namespace exactpoly {
namespace {

using namespace decimal;

constexpr size_t kChunkDigits = 19;
constexpr u64 kChunkScale = 10'000'000'000'000'000'000U;
constexpr size_t kMostWordDigits = 20;
constexpr size_t kLimbCycles = 60;

// One row, as a sign and a magnitude.
class Printer {
 public:
  Printer(Words row, bool is_signed, const Divisor& scale)
      : is_negative_(is_signed && exactpoly::is_negative(row)), scale_(&scale) {
    std::ranges::copy(row, limbs_.begin());
    if (is_negative_) negate({limbs_.data(), row.size()});
    size_ = significant({limbs_.data(), row.size()}).size();
  }

  [[nodiscard]] bool is_negative() const { return is_negative_; }
  [[nodiscard]] bool is_zero() const { return size_ == 0; }
  [[nodiscard]] bool is_unit() const { return size_ == 1 && limbs_[0] == 1; }

  // Uses up the row.
  void append_magnitude(std::string& text) {
    size_t count = 0;
    while (size_ > 1) chunks_.at(count++) = divide_off_chunk();
    append_word(text, limbs_[0]);
    while (count != 0) append_word(text, chunks_.at(--count), kChunkDigits);
  }

 private:
  u64 divide_off_chunk() {
    u64 remainder = 0;
    for (size_t i = size_; i-- != 0;) {
      const auto step = scale_->divide((static_cast<u128>(remainder) << 64) | limbs_.at(i));
      limbs_.at(i) = step.quotient;
      remainder = step.remainder;
    }
    size_ = significant({limbs_.data(), size_}).size();
    return remainder;
  }

  bool is_negative_;
  const Divisor* scale_;
  size_t size_ = 0;
  std::array<u64, kMostDecimalLimbs> limbs_{};
  std::array<u64, kMostDecimalLimbs + 1> chunks_{};
};

// Calls append(text, printer, index) for each row, from the last if `is_reversed`.
template <class Append>
Pieces write_rows(Rows rows, bool is_signed, bool is_reversed, const Append& append) {
  require(rows.limbs >= 1 && rows.limbs <= kMostDecimalLimbs, "the rows are too wide");
  const Divisor scale(kChunkScale);
  return write_pieces(rows.count, kLimbCycles * rows.limbs,
                      [&](std::string& text, size_t position) {
                        const size_t index = is_reversed ? rows.count - 1 - position : position;
                        Printer printer({rows[index], rows.limbs}, is_signed, scale);
                        append(text, printer, index);
                      });
}

}  // namespace

void decimal::append_word(std::string& text, u64 word, size_t least_digits) {
  std::array<char, kMostWordDigits> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), word).ptr;
  const auto size = static_cast<size_t>(end - digits.data());
  if (size < least_digits) text.append(least_digits - size, '0');
  text.append(digits.data(), size);
}

void decimal::append_power(std::string& text, std::string_view var, u64 exponent,
                           bool has_coefficient) {
  if (exponent == 0) return;
  if (has_coefficient) text += '*';
  text += var;
  if (exponent > 1) {
    text += '^';
    append_word(text, exponent);
  }
}

Pieces write_listed(Rows rows, bool is_signed, std::string_view separator) {
  return write_rows(rows, is_signed, false, [&](std::string& text, Printer& printer, size_t) {
    if (printer.is_negative()) text += '-';
    printer.append_magnitude(text);
    text += separator;
  });
}

Pieces write_terms(Rows rows, bool is_signed, std::string_view var) {
  return write_rows(rows, is_signed, true,
                    [&](std::string& text, Printer& printer, size_t exponent) {
                      if (printer.is_zero()) return;
                      text += printer.is_negative() ? " - " : " + ";
                      const bool has_coefficient = exponent == 0 || !printer.is_unit();
                      if (has_coefficient) printer.append_magnitude(text);
                      append_power(text, var, exponent, has_coefficient);
                    });
}

}  // namespace exactpoly
