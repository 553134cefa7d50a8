// GF(2) for algebra/euclid.cpp, with 64 terms to a word. See algebra/euclid_fields.hpp.
#pragma once

#include <bit>
#include <vector>

#include "support/workers.hpp"

namespace exactpoly {

// There are words of zeros on both sides, so that loops need no special ends.
class Bits {
 public:
  Bits(Words terms, size_t /*degree*/, size_t capacity) : storage_((capacity / 64) + 5) {
    for (size_t i = 0; i < terms.size(); ++i) words()[i / 64] |= (terms[i] & 1) << (i % 64);
    trim_to(terms.size());
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] u64 operator[](size_t index) const {
    return (words()[index / 64] >> (index % 64)) & 1;
  }

  void append(std::vector<u64>& terms, size_t index) const { terms.push_back((*this)[index]); }

  [[nodiscard]] std::vector<u64> blocks() const {
    std::vector<u64> terms(size_);
    for (size_t i = 0; i < size_; ++i) terms[i] = (*this)[i];
    return terms;
  }

  // Everything from `size` on is zero already.
  void trim_to(size_t size) {
    size_t count = divide_up(size, 64);
    while (count != 0 && words()[count - 1] == 0) --count;
    size_ =
        count == 0 ? 0 : (64 * count) - static_cast<size_t>(std::countl_zero(words()[count - 1]));
  }

  // Adds x^shift times another, from about its term `begin` on.
  void add_shifted(const Bits& other, size_t shift, size_t begin) {
    u64* __restrict const out = words() + (shift / 64);
    const u64* const in = other.words();
    const u64* const before = in - 1;
    const size_t up = shift % 64;
    const size_t end = divide_up(other.size_ + up, 64);
    for (size_t i = begin / 64; i < end; ++i)
      out[i] ^= (in[i] << up) | (before[i] >> 1 >> (63 - up));
  }

 private:
  [[nodiscard]] u64* words() { return &storage_[1]; }
  [[nodiscard]] const u64* words() const { return &storage_[1]; }

  std::vector<u64> storage_;
  size_t size_ = 0;
};

class BinaryField {
 public:
  using Poly = Bits;

  static size_t degree() { return 1; }

  void divide_by(const Poly& b) { second_ = b.size() > 1 ? b[b.size() - 2] : 0; }

  void cancel(const Poly& a, const Poly& b, size_t shift) {
    high_ = a[shift + b.size()];
    low_ = a[shift + b.size() - 1] ^ (high_ & second_);
    work_ += (b.size() / 32) + 64;
    if (work_ > kPieceCycles) {
      work_ = 0;
      check_interrupt();
    }
  }

  void add_multiple(Poly& out, const Poly& in, size_t shift, size_t begin) const {
    if (low_ != 0) out.add_shifted(in, shift, begin);
    if (high_ != 0) out.add_shifted(in, shift + 1, begin);
  }

 private:
  u64 second_ = 0;  // the divisor's term below the leading one
  u64 low_ = 0;
  u64 high_ = 0;
  size_t work_ = 0;
};

}  // namespace exactpoly
