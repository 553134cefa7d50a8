// Joins the digits of a product into two's complement integers.
//
// A digit is taken as negative when its last mixed-radix digit is past half the last prime q. With
// P the product of the other primes, that is right for magnitudes up to P (q - 1) / 2.
#pragma once

#include <mutex>
#include <vector>

#include "product/sink.hpp"
#include "product/weights.hpp"

namespace exactpoly {

class IntegerSink final : public Sink {
 public:
  // Digit j of row i has the position i * stride + j, and the weight 2^(j * digit_bits).
  IntegerSink(const Engine& engine, size_t digit_bits, size_t stride, MutableRows out);

  void write(const Spectrum& spectrum, Range range, size_t position) override;

  // Must follow the last write().
  void finish();

 private:
  // What a run of digits that stops inside a row still has to add to it, from limb `at` up.
  struct Carry {
    size_t row;
    size_t at;
    std::vector<u64> value;
  };

  // Up to a tile of digits, as Weights::apply() writes them.
  void read(const Spectrum& spectrum, Range range, u64* columns) const;
  void write_rows(const Spectrum& spectrum, Range range, size_t position) const;
  // kLimbs is the size of a digit, so that the loops unroll, or 0 for any size.
  template <size_t kLimbs>
  void join_digits(const Spectrum& spectrum, Range range, size_t position);

  const Engine* engine_;
  Weights weights_;  // of the mixed-radix digits
  size_t digit_bits_;
  size_t stride_;
  MutableRows out_;
  std::mutex carries_mutex_;
  std::vector<Carry> carries_;
};

}  // namespace exactpoly
