#include "algebra/tree_levels.hpp"

#include <algorithm>
#include <bit>

#include "algebra/narrow_loops.hpp"
#include "algebra/shared_transforms.hpp"
#include "ntt/lengths.hpp"
#include "product/residue_sink.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// In lanes, the schoolbook beats a transform up to this many times the width.
constexpr size_t kLaneAdvantage = 4;

// Two neighbouring blocks. The left is never the shorter.
struct Siblings {
  Words left;
  Words right;

  [[nodiscard]] size_t size() const { return left.size() + right.size(); }
  [[nodiscard]] Words both() const { return {left.data(), size()}; }
};

// Each of the three classes below multiplies the nodes without their leading ones:
//   product():  left * right, with a zero after it
//   middles():  the parts of sums * right and sums * left that split_level() wants
//   crossed():  tops.left * right + tops.right * left, with a zero after it

// One dot product for each result.
class Schoolbook {
 public:
  explicit Schoolbook(const WordModulus& modulus) : divisor_(modulus.divisor()) {}

  void product(Siblings nodes, u64* out) const {
    for (size_t k = 0; k + 1 < nodes.size(); ++k) out[k] = term(nodes.left, nodes.right, k);
    out[nodes.size() - 1] = 0;
  }

  void middles(Siblings nodes, Words sums, u64* out) const {
    const size_t width = nodes.left.size();
    for (size_t k = 0; k < width; ++k) {
      out[k] = divisor_.reversed_dot(nodes.right.data(), &sums[width + k], width);
      out[width + k] = divisor_.reversed_dot(nodes.left.data(), &sums[width + k], width);
    }
  }

  void crossed(Siblings nodes, Siblings tops, u64* out) const {
    for (size_t k = 0; k + 1 < nodes.size(); ++k) {
      out[k] = divisor_.add(term(tops.left, nodes.right, k), term(tops.right, nodes.left, k));
    }
    out[nodes.size() - 1] = 0;
  }

 private:
  [[nodiscard]] u64 term(Words a, Words b, size_t k) const {
    const size_t first = minus_or_zero(k, b.size() - 1);
    return divisor_.reversed_dot(&a[first], &b[k - first], std::min(k + 1, a.size()) - first);
  }

  Divisor divisor_;
};

// Cyclic products as long as a pair, which share their transforms. In a middle product, what wraps
// round lands below the wanted terms.
class Transforms {
 public:
  Transforms(const WordModulus& modulus, const Engine& engine, size_t length)
      : modulus_(&modulus),
        engine_(&engine),
        a_(engine, length),
        b_(engine, length),
        c_(engine, length) {}

  void product(Siblings nodes, u64* out) {
    forward(nodes.left, a_);
    multiply(a_, nodes.right, a_, false);
    finish(a_, {.begin = 0, .end = nodes.size()}, out);
  }

  void middles(Siblings nodes, Words sums, u64* out) {
    const size_t width = nodes.left.size();
    const Range upper{.begin = width, .end = 2 * width};
    forward(sums, a_);
    multiply(b_, nodes.right, a_, false);
    finish(b_, upper, out);
    multiply(b_, nodes.left, a_, false);
    finish(b_, upper, out + width);
  }

  void crossed(Siblings nodes, Siblings tops, u64* out) {
    forward(tops.left, a_);
    multiply(a_, nodes.right, a_, false);
    forward(tops.right, b_);
    multiply(a_, nodes.left, b_, true);
    finish(a_, {.begin = 0, .end = nodes.size()}, out);
  }

 private:
  template <class Body>
  void for_each_prime(const Body& body) const {
    for_each_job(engine_->primes().size(), engine_->transform_cycles(a_.length()), body);
  }

  void forward(Words terms, Spectrum& spectrum) const {
    modulus_->digits(terms).load(*engine_, {.begin = 0, .end = terms.size()}, spectrum);
    for_each_prime([&](size_t prime) { engine_->forward(prime, spectrum, terms.size()); });
  }

  void multiply(Spectrum& out, Words terms, const Spectrum& other, bool accumulate) {
    forward(terms, c_);
    for_each_prime([&](size_t prime) { engine_->multiply(prime, out, c_, other, accumulate); });
  }

  void finish(Spectrum& spectrum, Range wanted, u64* out) const {
    for_each_prime([&](size_t prime) { engine_->inverse(prime, spectrum); });
    ResidueSink(*engine_, modulus_->divisor(), out).write(spectrum, wanted, 0);
  }

  const WordModulus* modulus_;
  const Engine* engine_;
  Spectrum a_;
  Spectrum b_;
  Spectrum c_;
};

// Whole products, for the last pair when its right node is short.
class Uneven {
 public:
  explicit Uneven(const WordModulus& modulus) : modulus_(&modulus) {}

  void product(Siblings nodes, u64* out) const {
    modulus_->multiply(nodes.left, nodes.right, {.begin = 0, .end = nodes.size() - 1}, out);
    out[nodes.size() - 1] = 0;
  }

  void middles(Siblings nodes, Words sums, u64* out) const {
    const size_t left = nodes.left.size();
    modulus_->multiply(sums, nodes.right, {.begin = nodes.right.size(), .end = sums.size()}, out);
    modulus_->multiply(sums, nodes.left, {.begin = left, .end = sums.size()}, out + left);
  }

  void crossed(Siblings nodes, Siblings tops, u64* out) const {
    const Buffer storage(sizeof(u64) * nodes.size());
    u64* const other = storage.as<u64>();
    product({.left = tops.left, .right = nodes.right}, out);
    product({.left = nodes.left, .right = tops.right}, other);
    for (size_t k = 0; k < nodes.size(); ++k) out[k] = modulus_->divisor().add(out[k], other[k]);
  }

 private:
  const WordModulus* modulus_;
};

// The schoolbook on kStripWords pairs at once, one in each lane, for a narrow modulus. A strip
// holds one term of every pair. Each of the three steps is whole here, with the leading ones.
class PairsInLanes {
 public:
  using Step = void (PairsInLanes::*)(const u32*, const u32*, u32*) const;

  PairsInLanes(u64 modulus, size_t width)
      : ring_(modulus), width_(width), storage_(3 * terms() * sizeof(u32)) {}

  // Of all the pairs together.
  [[nodiscard]] size_t terms() const { return 2 * width_ * kStripWords; }

  void run(const u64* nodes, const u64* values, u64* out, Step step) const {
    u32* const first = storage_.as<u32>();
    u32* const second = values == nodes ? first : first + terms();
    u32* const results = first + (2 * terms());
    to_lanes(nodes, first);
    if (values != nodes) to_lanes(values, second);
    std::fill_n(results, terms(), 0);
    (this->*step)(first, second, results);
    for (size_t k = 0; k < 2 * width_; ++k) {
      for (size_t lane = 0; lane < kStripWords; ++lane) {
        out[(2 * width_ * lane) + k] = results[(k * kStripWords) + lane];
      }
    }
  }

  void join(const u32* nodes, const u32* /*same*/, u32* out) const {
    add_halves(nodes, out + half());
    add_product(nodes, nodes + half(), out);
  }

  void split(const u32* nodes, const u32* sums, u32* out) const {
    std::copy_n(sums, half(), std::copy_n(sums, half(), out));
    for (size_t at = 0; at < half(); at += kStripWords) {
      add_dots_(out + at, nodes + half(), sums + half() + at, width_, ring_);
      add_dots_(out + half() + at, nodes, sums + half() + at, width_, ring_);
    }
  }

  void add_fractions(const u32* nodes, const u32* tops, u32* out) const {
    add_halves(tops, out + half());
    add_product(tops, nodes + half(), out);
    add_product(tops + half(), nodes, out);
  }

 private:
  [[nodiscard]] size_t half() const { return width_ * kStripWords; }

  void to_lanes(const u64* pairs, u32* strips) const {
    for (size_t k = 0; k < 2 * width_; ++k) {
      for (size_t lane = 0; lane < kStripWords; ++lane) {
        strips[(k * kStripWords) + lane] = static_cast<u32>(pairs[(2 * width_ * lane) + k]);
      }
    }
  }

  void add_halves(const u32* both, u32* __restrict out) const {
    for (size_t i = 0; i < half(); ++i) {
      const u32 sum = both[i] + both[half() + i];
      out[i] = std::min(sum, sum - ring_.modulus);
    }
  }

  void add_product(const u32* a, const u32* b, u32* out) const {
    for (size_t k = 0; k + 1 < 2 * width_; ++k) {
      const size_t first = minus_or_zero(k, width_ - 1);
      add_dots_(out + (k * kStripWords), a + (first * kStripWords), b + ((k - first) * kStripWords),
                std::min(k + 1, width_) - first, ring_);
    }
  }

  NarrowSums ring_;
  size_t width_;
  Buffer storage_;
  decltype(NarrowLoops::add_reversed_dots) add_dots_ = narrow_loops().add_reversed_dots;
};

// Does as many of the first pairs as fill the lanes, and returns their number.
size_t run_in_lanes(u64 modulus, const TreeLevel& level, Words values, u64* out,
                    PairsInLanes::Step step) {
  const size_t terms = 2 * level.width * kStripWords;
  const size_t groups = values.size() / terms;
  for_each_range(groups, (8 + level.width) * terms, [&](Range range) {
    const PairsInLanes lanes(modulus, level.width);
    for (size_t at = range.begin * terms; at < range.end * terms; at += terms) {
      lanes.run(&level.nodes[at], &values[at], out + at, step);
    }
  });
  return groups * kStripWords;
}

// Calls step(method, nodes, values, out) for each pair that `lane_step` does not take, with its own
// part of each array.
template <class Step>
void for_each_pair(const WordModulus& modulus, const TreeLevel& level, Words values, u64* out,
                   PairsInLanes::Step lane_step, const Step& step) {
  const size_t width = level.width;
  require(std::has_single_bit(width) && width < level.nodes.size(), "no such level of the tree");
  require(values.size() == level.nodes.size(), "the lengths differ");
  const size_t pairs = values.size() / (2 * width);
  // A coefficient of crossed() is a sum of up to 2 * width products.
  const Engine& engine = modulus.engine(2 * width, width);
  const size_t cost =
      std::min<size_t>(engine.primes().size() * engine.word_bytes() / sizeof(u32), 4);
  const bool suits_lanes = modulus.divisor().value() < kNarrowLoopLimit &&
                           width <= kLaneAdvantage * level.schoolbook_width * cost;
  const size_t done =
      suits_lanes ? run_in_lanes(modulus.divisor().value(), level, values, out, lane_step) : 0;
  const size_t left = pairs - done;

  const auto run = [&](auto& method, size_t index, size_t right) {
    const size_t at = 2 * width * (done + index);
    const auto pair = [&](Words words) {
      return Siblings{.left = words.subspan(at, width), .right = words.subspan(at + width, right)};
    };
    step(method, pair(level.nodes), pair(values), out + at);
  };

  if (width <= level.schoolbook_width * cost) {
    for_each_range(left, (40 + (6 * width)) * width, [&](Range range) {
      const Schoolbook method(modulus);
      for (size_t index = range.begin; index < range.end; ++index) run(method, index, width);
    });
  } else {
    const size_t length = cyclic_length(2 * width);
    const size_t cycles = 5 * engine.primes().size() * engine.transform_cycles(length);
    const size_t batch = divide_up(kPieceCycles / 2, cycles);
    for_each_job(divide_up(left, batch), batch * cycles, [&](size_t job) {
      Transforms method(modulus, engine, length);
      const size_t end = std::min(left, (job + 1) * batch);
      for (size_t index = job * batch; index < end; ++index) run(method, index, width);
    });
  }

  const Words rest = values.subspan(2 * width * pairs);
  if (rest.size() > width) {
    const Uneven method(modulus);
    run(method, left, rest.size() - width);
  } else {
    std::ranges::copy(rest, out + (2 * width * pairs));
  }
}

}  // namespace

// In each step, the two additions are what the leading ones contribute.

void join_level(const WordModulus& modulus, const TreeLevel& level, u64* out) {
  for_each_pair(modulus, level, level.nodes, out, &PairsInLanes::join,
                [&](auto& method, Siblings nodes, Siblings /*same*/, u64* block) {
                  method.product(nodes, block);
                  add_into(modulus.divisor(), block + nodes.right.size(), nodes.left);
                  add_into(modulus.divisor(), block + nodes.left.size(), nodes.right);
                });
}

void split_level(const WordModulus& modulus, const TreeLevel& level, Words sums, u64* out) {
  for_each_pair(modulus, level, sums, out, &PairsInLanes::split,
                [&](auto& method, Siblings nodes, Siblings above, u64* block) {
                  method.middles(nodes, above.both(), block);
                  add_into(modulus.divisor(), block, above.left);
                  add_into(modulus.divisor(), block + nodes.left.size(),
                           above.left.first(nodes.right.size()));
                });
}

void add_fractions(const WordModulus& modulus, const TreeLevel& level, Words numerators, u64* out) {
  for_each_pair(modulus, level, numerators, out, &PairsInLanes::add_fractions,
                [&](auto& method, Siblings nodes, Siblings tops, u64* block) {
                  method.crossed(nodes, tops, block);
                  add_into(modulus.divisor(), block + nodes.right.size(), tops.left);
                  add_into(modulus.divisor(), block + nodes.left.size(), tops.right);
                });
}

}  // namespace exactpoly
