// How numbers of any kind are laid out in text: in a list, or as the coefficients of a sum.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/words.hpp"
#include "support/workers.hpp"

namespace exactpoly::decimal {

inline constexpr size_t kWordDigits = 18;  // so many always fit a signed word
inline constexpr size_t kItemsBetweenChecks = 1024;

// Requires that the result fits a word.
inline u64 append_digits(u64 value, std::string_view digits) {
  for (const char digit : digits) value = (10 * value) + static_cast<u64>(digit - '0');
  return value;
}

class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  template <class Wanted>
  bool take(Wanted wanted) {
    if (!rest_.starts_with(wanted)) return false;
    if constexpr (std::is_same_v<Wanted, char>) {
      rest_.remove_prefix(1);
    } else {
      rest_.remove_prefix(wanted.size());
    }
    return true;
  }

  bool skip_blanks() {
    const size_t before = rest_.size();
    while (take(' ')) {
    }
    return rest_.size() != before;
  }

  std::string_view digits() {
    size_t size = 0;
    while (size < rest_.size() && rest_[size] >= '0' && rest_[size] <= '9') ++size;
    const std::string_view found = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return found;
  }

  // Digits that fit a word.
  std::optional<u64> word() {
    const std::string_view found = digits();
    if (found.empty() || found.size() > kWordDigits) return std::nullopt;
    return append_digits(0, found);
  }

 private:
  std::string_view rest_;
};

// Whether the text is a list, all of whose items take_item(cursor, index) accepts.
template <class TakeItem>
bool visit_list(std::string_view text, char separator, const TakeItem& take_item) {
  Cursor cursor(text);
  cursor.skip_blanks();
  for (size_t index = 0;; ++index) {
    if (index % kItemsBetweenChecks == 0) check_interrupt();
    if (!take_item(cursor, index)) return false;
    const bool has_blanks = cursor.skip_blanks();
    if (cursor.at_end()) return true;
    if (!(separator == ' ' ? has_blanks : cursor.take(separator))) return false;
    cursor.skip_blanks();
  }
}

// The power of the variable that follows a coefficient.
inline std::optional<u64> take_power(Cursor& cursor, std::string_view var, bool has_coefficient) {
  const bool has_star = has_coefficient && cursor.take('*');
  if (!cursor.take(var)) {
    return has_coefficient && !has_star ? std::optional<u64>(0) : std::nullopt;
  }
  if (!cursor.take('^') && !cursor.take(std::string_view("**"))) return 1;
  return cursor.word();
}

// Whether the text is a sum of terms, for each of which it calls visit(index, coefficient,
// exponent). take_coefficient(cursor, is_negative) takes no text where a coefficient is left out.
template <class TakeCoefficient, class Visit>
bool visit_sum(std::string_view text, std::string_view var, const TakeCoefficient& take_coefficient,
               const Visit& visit) {
  Cursor cursor(text);
  cursor.skip_blanks();
  for (size_t index = 0;; ++index) {
    if (index % kItemsBetweenChecks == 0) check_interrupt();
    const bool is_negative = cursor.take('-');
    if (!is_negative && !cursor.take('+') && index != 0) return false;
    cursor.skip_blanks();
    const size_t before = cursor.rest().size();
    const auto coefficient = take_coefficient(cursor, is_negative);
    const std::optional<u64> exponent = take_power(cursor, var, cursor.rest().size() != before);
    if (!coefficient || !exponent) return false;
    visit(index, *coefficient, *exponent);
    cursor.skip_blanks();
    if (cursor.at_end()) return true;
  }
}

void append_word(std::string& text, u64 word, size_t least_digits = 0);
void append_power(std::string& text, std::string_view var, u64 exponent, bool has_coefficient);

// Text in pieces, which threads make by calling append(piece, position) for each position in turn.
template <class Append>
std::vector<std::string> write_pieces(size_t count, size_t cycles_each, const Append& append) {
  constexpr size_t kPieceItems = 4096;
  std::vector<std::string> pieces(divide_up(count, kPieceItems));
  for_each_index(pieces.size(), kPieceItems * cycles_each, [&](size_t piece) {
    std::string text;
    const size_t end = std::min(count, (piece + 1) * kPieceItems);
    for (size_t position = piece * kPieceItems; position < end; ++position) append(text, position);
    pieces[piece] = std::move(text);
  });
  return pieces;
}

}  // namespace exactpoly::decimal
