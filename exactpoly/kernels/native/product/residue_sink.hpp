// Reduces the non-negative coefficients of a product modulo one word.
#pragma once

#include <algorithm>
#include <array>

#include "product/sink.hpp"
#include "support/divisor.hpp"
#include "support/workers.hpp"

namespace exactpoly {

class ResidueSink final : public Sink {
 public:
  ResidueSink(const Engine& engine, const Divisor& modulus, u64* out)
      : engine_(&engine), modulus_(modulus), out_(out) {}

  void write(const Spectrum& spectrum, Range range, size_t position) override {
    for_each_range(range.size(), 3 * engine_->primes().size(), [&](Range part) {
      const Range source{.begin = range.begin + part.begin, .end = range.begin + part.end};
      u64* const out = out_ + position + part.begin;
      if (modulus_.value() < engine_->modulus_limit()) {
        engine_->reduce(spectrum, source, modulus_.value(), out);
      } else {
        reduce_wide(spectrum, source, out);
      }
    });
  }

 private:
  // Each term is below 2^50 times the modulus, so their sum has a quotient that fits a word.
  void reduce_wide(const Spectrum& spectrum, Range range, u64* out) const {
    const Divisor modulus = modulus_;
    const Words primes = engine_->primes();
    std::array<u64, kMostPrimes> weights{1};
    for (size_t j = 1; j < primes.size(); ++j) {
      weights[j] = modulus.reduce(wide_product(weights[j - 1], primes[j - 1]));
    }
    MixedRadix storage(primes.size());
    u64* const digits = storage.data();
    for (size_t at = range.begin; at < range.end; at += kTile) {
      const size_t count = std::min(kTile, range.end - at);
      engine_->mixed_radix(spectrum, {.begin = at, .end = at + count}, digits);
      for (size_t i = 0; i < count; ++i) {
        u128 sum = digits[i];
        for (size_t j = 1; j < primes.size(); ++j) {
          sum += wide_product(digits[(j * kTile) + i], weights[j]);
        }
        *out++ = modulus.reduce(sum);
      }
    }
  }

  const Engine* engine_;
  Divisor modulus_;
  u64* out_;
};

}  // namespace exactpoly
