#include "product/convolve.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "ntt/lengths.hpp"
#include "ntt/twiddles.hpp"
#include "product/integer_sink.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

constexpr size_t kWindowOverhead = 6000;  // in the units of length_cost()
constexpr size_t kLongProduct = size_t{1} << 20;

// Some of an operand's digits.
struct Part {
  const Digits* digits;
  Range range;

  [[nodiscard]] size_t size() const { return range.size(); }
  void load(const Engine& engine, Spectrum& spectrum) const {
    digits->load(engine, range, spectrum);
  }
};

class Convolution {
 public:
  Convolution(const Engine& engine, Part longer, Part shorter, Range wanted, Sink& sink)
      : engine_(&engine), longer_(longer), shorter_(shorter), wanted_(wanted), sink_(&sink) {}

  void run() const {
    const size_t whole = whole_length();
    size_t best_cost = whole <= engine_->longest_transform() ? 3 * length_cost(whole)
                                                             : std::numeric_limits<size_t>::max();
    size_t best_window = 0;
    for (size_t window = cyclic_length(shorter_.size() + 1);
         window < whole && window <= engine_->longest_transform(); window *= 2) {
      const size_t count = divide_up(wanted_.size(), window - shorter_.size() + 1);
      const u128 cost = wide_product(count, (2 * length_cost(window)) + kWindowOverhead);
      if (cost + length_cost(window) < best_cost) {
        best_cost = low_word(cost) + length_cost(window);
        best_window = window;
      }
    }
    best_window == 0 ? run_whole(whole) : run_in_windows(best_window);
  }

 private:
  // A cyclic product will do when what wraps round lands below the wanted digits.
  [[nodiscard]] size_t whole_length() const {
    const size_t full = longer_.size() + shorter_.size() - 1;
    const size_t cyclic =
        cyclic_length(std::max({wanted_.end, full - wanted_.begin, longer_.size()}));
    const size_t truncated = truncated_length(full);
    const bool prefer_cyclic =
        length_cost(cyclic) <= length_cost(truncated) || truncated > engine_->longest_transform();
    return prefer_cyclic ? cyclic : truncated;
  }

  template <class Body>
  void for_each_prime(size_t length, size_t transforms, const Body& body) const {
    for_each_job(engine_->primes().size(), transforms * engine_->transform_cycles(length), body);
  }

  void run_whole(size_t length) const {
    const Engine& engine = *engine_;
    const bool is_square = longer_.digits->is_same_as(*shorter_.digits);
    require_memory(Spectrum::bytes_needed(engine, length) * (is_square ? 1 : 2));
    Spectrum product(engine, length);
    longer_.load(engine, product);
    std::optional<Spectrum> other;
    if (!is_square) shorter_.load(engine, other.emplace(engine, length));
    for_each_prime(length, 3, [&](size_t prime) {
      if (other) engine.forward(prime, *other, shorter_.size());
      engine.convolve(prime, product, longer_.size(), other ? *other : product);
    });
    other.reset();
    sink_->write(product, wanted_, 0);
  }

  // Overlap-save: each window of the long operand gives a run of finished digits, and all the
  // windows share one transform of the short operand.
  void run_in_windows(size_t length) const {
    const Engine& engine = *engine_;
    Spectrum kernel(engine, length);
    shorter_.load(engine, kernel);
    for_each_prime(length, 1,
                   [&](size_t prime) { engine.forward(prime, kernel, shorter_.size()); });

    const size_t step = length - shorter_.size() + 1;
    const size_t cycles = 3 * engine.primes().size() * engine.transform_cycles(length);
    for_each_job(divide_up(wanted_.size(), step), cycles, [&](size_t index) {
      const size_t begin = wanted_.begin + (index * step);
      const Range run{.begin = begin, .end = std::min(wanted_.end, begin + step)};
      const Range source = reaching(run, longer_.size(), shorter_.size());
      Spectrum window(engine, length);
      const size_t offset = longer_.range.begin;
      longer_.digits->load(engine, {.begin = offset + source.begin, .end = offset + source.end},
                           window);
      for_each_prime(length, 2,
                     [&](size_t prime) { engine.convolve(prime, window, source.size(), kernel); });
      sink_->write(window, {.begin = run.begin - source.begin, .end = run.end - source.begin},
                   index * step);
    });
  }

  const Engine* engine_;
  Part longer_;
  Part shorter_;
  Range wanted_;
  Sink* sink_;
};

}  // namespace

bool can_convolve(const Engine& engine, size_t a_size, size_t b_size) {
  return 2 * std::min(a_size, b_size) <= engine.longest_transform();
}

void convolve(const Engine& engine, const Digits& a, const Digits& b, Range wanted, Sink& sink) {
  require(wanted.begin < wanted.end && wanted.end < a.size() + b.size(),
          "no such part of the product");
  Part longer{.digits = &a, .range = reaching(wanted, a.size(), b.size())};
  Part shorter{.digits = &b, .range = reaching(wanted, b.size(), a.size())};
  if (longer.size() < shorter.size()) std::swap(longer, shorter);
  const size_t skipped = longer.range.begin + shorter.range.begin;
  Convolution(engine, longer, shorter,
              {.begin = wanted.begin - skipped, .end = wanted.end - skipped}, sink)
      .run();
  if (shorter.size() >= kLongProduct) release_large_twiddles();
}

void multiply_integers(const Engine& engine, const Operand& a, const Operand& b, size_t digit_bits,
                       Range wanted, MutableRows out) {
  require(digit_bits != 0 && a.bits != 0 && b.bits != 0, "a size in bits is zero");
  require(out.count == wanted.size(), "the output has the wrong length");
  const size_t stride = divide_up(a.bits, digit_bits) + divide_up(b.bits, digit_bits) - 1;
  IntegerSink sink(engine, digit_bits, stride, out);
  convolve(engine, Digits(a, digit_bits, stride), Digits(b, digit_bits, stride),
           {.begin = wanted.begin * stride, .end = wanted.end * stride}, sink);
  sink.finish();
}

}  // namespace exactpoly
