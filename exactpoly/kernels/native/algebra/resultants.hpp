// Resultants of two integer polynomials modulo many primes.
#pragma once

#include "support/words.hpp"

namespace exactpoly {

// Row i of `out` gets the resultant modulo primes[i], which divides neither leading coefficient.
// The first operand is not the shorter. If the rows are longer than one word they have b.count, and
// a resultant that is not zero is followed by the terms of the s for which it is s a + t b.
void resultants(Rows a, Rows b, Words primes, MutableRows out);

}  // namespace exactpoly
