// Reduces the non-negative coefficients of a product modulo a number of several limbs.
#pragma once

#include <algorithm>
#include <vector>

#include "product/sink.hpp"
#include "product/weights.hpp"
#include "support/workers.hpp"

namespace exactpoly {

class LongResidueSink final : public Sink {
 public:
  LongResidueSink(const Engine& engine, Words modulus, MutableRows out)
      : engine_(&engine), divisor_(modulus), weights_(engine.primes().size(), divisor_), out_(out) {
    require(out.limbs >= modulus.size(), "the output is too narrow");
    std::vector<u64> weight(modulus.size());
    weight[0] = 1;
    for (size_t j = 0; j < engine.primes().size(); ++j) {
      weights_.set(j, weight);
      divisor_.scale(weight, engine.primes()[j]);
    }
  }

  void write(const Spectrum& spectrum, Range range, size_t position) override {
    const size_t primes = engine_->primes().size();
    for_each_range(range.size(), 20 + (primes * (primes + out_.limbs) / 2), [&](Range part) {
      MixedRadix digits(primes);
      std::vector<u64> work;
      for (size_t at = part.begin; at < part.end; at += kTile) {
        const size_t count = std::min(kTile, part.end - at);
        const size_t first = range.begin + at;
        engine_->mixed_radix(spectrum, {.begin = first, .end = first + count}, digits.data());
        weights_.apply(digits.terms(), work,
                       {.data = out_[position + at], .count = count, .limbs = out_.limbs});
      }
    });
  }

 private:
  const Engine* engine_;
  LongDivisor divisor_;
  ModularWeights weights_;
  MutableRows out_;
};

}  // namespace exactpoly
