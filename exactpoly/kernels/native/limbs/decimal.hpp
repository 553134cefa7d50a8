// Tables of numbers to and from decimal text. The cost of one integer is quadratic in its length,
// so wide ones are left to the caller.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/words.hpp"

namespace exactpoly {

inline constexpr size_t kMostDecimalLimbs = 32;

// What a first pass over the text finds.
struct TextExtent {
  size_t count = 0;
  size_t limbs = 1;
};

// Integers with one `separator` between each pair, and blanks around them. "3.0" and "2.50e+01"
// count if they are below 2^53 and their last digit is written. Nothing if the text is otherwise.
std::optional<TextExtent> measure_listed(std::string_view text, char separator);
void read_listed(std::string_view text, char separator, MutableRows out);

// A sum of terms such as "-3*x^2 + 2/3x - 1" in the variable `var`. Each gives a numerator in
// `out`, and its exponent and denominator in `places`.
std::optional<TextExtent> measure_terms(std::string_view text, std::string_view var);
void read_terms(std::string_view text, std::string_view var, MutableRows out, MutableRows places);

// As those, for real or complex doubles: a row holds the bits of the two parts. Each returns the
// count, and only counts if `out` has no rows.
std::optional<size_t> read_listed_doubles(std::string_view text, char separator, MutableRows out);
std::optional<size_t> read_double_terms(std::string_view text, std::string_view var,
                                        MutableRows out, u64* exponents);

using Pieces = std::vector<std::string>;  // of one text, to be joined in order

// Each integer is followed by `separator`.
Pieces write_listed(Rows rows, bool is_signed, std::string_view separator);

// From the highest power down, each term led by " + " or " - ".
Pieces write_terms(Rows rows, bool is_signed, std::string_view var);

// Either of those for doubles with one part or two, as Python prints them, where `word` is the
// separator or the variable. Nothing if the standard library cannot find the shortest digits.
std::optional<Pieces> write_doubles(Rows rows, bool as_terms, std::string_view word);

}  // namespace exactpoly
