// Division by one polynomial m of degree n, modulo one word, with its transforms kept.
//
// A block of the quotient is the top of the dividend times the reciprocal of m (Barrett). The
// remainder is known to have n terms, so it is found modulo x^N - 1 for N >= n, at half the cost
// of a full product. Carry-less products are quicker than any transform, so with them none is kept.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "algebra/shared_transforms.hpp"

namespace exactpoly {

class Reducer {
 public:
  // `reciprocal` is the quotient of a power of x by m, and its length is that of a block. If it is
  // empty, long division does everything.
  Reducer(const WordModulus& modulus, Words m, Words reciprocal);

  [[nodiscard]] size_t degree() const { return m_.size() - 1; }

  // Writes f.size() - n terms of the quotient, if there are any, and n of the remainder. Either
  // output may be null.
  void divide(Words f, u64* quotient, u64* remainder) const;

  // Writes the n terms of the remainder of a * b.
  void multiply(Words a, Words b, u64* out) const;

  // The same for a power of a reduced base, by squaring. The exponent is positive, in limbs.
  void power(Words base, Words exponent, u64* out) const;

 private:
  friend class FixedFactor;

  struct Transforms {
    ProductSteps steps;
    Spectrum reciprocal;
    Spectrum minus_m;
  };

  void block_quotient(Words top, u64* quotient) const;
  void block_remainder(Words window, Words quotient, u64* remainder) const;

  const WordModulus* modulus_;
  std::vector<u64> m_;
  u64 unit_ = 0;
  size_t block_;                 // zero for long division
  std::vector<u64> reciprocal_;  // only if there are no transforms
  std::unique_ptr<const Transforms> transforms_;
};

// Products modulo m by one polynomial b, in half the transforms. With b x^n / m at hand, the
// quotient of a * b comes from a alone, and the full product is never formed (Shoup).
class FixedFactor {
 public:
  FixedFactor(const Reducer& reducer, Words b);

  [[nodiscard]] size_t degree() const { return reducer_->degree(); }

  // Writes n terms, for an operand of at most n.
  void multiply(Words a, u64* out) const;

 private:
  const Reducer* reducer_;
  std::vector<u64> b_;
  std::optional<Spectrum> spectrum_;
  std::optional<Spectrum> scaled_;
};

}  // namespace exactpoly
