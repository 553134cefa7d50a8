// Arithmetic on whole tables of two's complement integers. The caller sizes each output.
#pragma once

#include "support/divisor.hpp"
#include "support/words.hpp"

namespace exactpoly {

struct Extent {
  size_t bits;         // of the widest row, with its sign
  size_t total_limbs;  // if each row had only the limbs that it needs
};
Extent measure_rows(Rows rows);

// The number of rows up to the last that is not zero.
size_t significant_rows(Rows rows);

// A row that an operand lacks counts as zero.
void add_rows(Rows a, Rows b, bool subtract, MutableRows out);

// The same for least non-negative residues, and a modulus of two limbs or more.
void add_rows(Rows a, Rows b, bool subtract, Words modulus, MutableRows out);

// Row by row. If `b` has a single row, that one multiplies all of `a`.
void multiply_rows(Rows a, Rows b, MutableRows out);

// Coefficients `wanted` of the product of two polynomials.
void schoolbook_rows(Rows a, Rows b, Range wanted, MutableRows out);

// The least non-negative residues. The second takes a modulus of two limbs or more.
void reduce_rows(Rows rows, const Divisor& modulus, u64* out);
void reduce_rows(Rows rows, Words modulus, MutableRows out);

}  // namespace exactpoly
