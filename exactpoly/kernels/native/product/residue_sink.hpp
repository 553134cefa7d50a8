// Reduces the non-negative coefficients of a product modulo one word.
#pragma once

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
      engine_->reduce(spectrum, {.begin = range.begin + part.begin, .end = range.begin + part.end},
                      modulus_, out_ + position + part.begin);
    });
  }

 private:
  const Engine* engine_;
  Divisor modulus_;
  u64* out_;
};

}  // namespace exactpoly
