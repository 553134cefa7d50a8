// The correctly rounded product of two short polynomials, by the schoolbook sum in integers.
#pragma once

#include "support/words.hpp"

namespace exactpoly {

// A row holds the bits of a real double, or of the two parts of a complex one. False, with nothing
// written, if one is not finite or their exponents lie far apart.
bool short_rounded_product(Rows a, Rows b, MutableRows out);

}  // namespace exactpoly
