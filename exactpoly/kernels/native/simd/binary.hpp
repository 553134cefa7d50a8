// Polynomials over GF(2), packed 64 terms to a word and multiplied without carries.
//
// All of it needs AVX2 and PCLMULQDQ.
#pragma once

#include "support/words.hpp"

namespace exactpoly {

// Coefficients `wanted` of a * b, with one term in each word of the operands and of `out`.
using BinaryProduct = void(Words a, Words b, Range wanted, u64* out);
BinaryProduct avx2_binary_product;

// product = a * b on packed words. It has as many as both factors.
void additive_fft_product(Words a, Words b, u64* product);

}  // namespace exactpoly
