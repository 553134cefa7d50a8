// A polynomial is held as d planes, one for each power of the field's generator. A product by an
// element is a d by d matrix over the prime field, and so d^2 row operations on whole planes.
#include "algebra/extension_euclid.hpp"

#include <algorithm>
#include <utility>

#include "algebra/euclid.hpp"
#include "algebra/long_division.hpp"
#include "algebra/row_operations.hpp"
#include "support/memory.hpp"

namespace exactpoly {
namespace {

using Element = std::vector<u64>;

class ExtensionField {
 public:
  ExtensionField(const Divisor& prime, Words modulus) : prime_(prime), modulus_(modulus) {}

  [[nodiscard]] size_t degree() const { return modulus_.size() - 1; }

  void multiply_by_generator(Element& x) const {
    const u64 minus_top = prime_.negate(x.back());
    for (size_t i = x.size(); i-- > 0;) {
      x[i] = prime_.reduce(wide_product(minus_top, modulus_[i]) + (i == 0 ? 0 : x[i - 1]));
    }
  }

  // sum + x * y
  [[nodiscard]] Element multiply_add(Element x, const Element& y, Element sum) const {
    for (const u64 term : y) {
      for (size_t i = 0; i < x.size(); ++i)
        sum[i] = prime_.reduce(wide_product(term, x[i]) + sum[i]);
      multiply_by_generator(x);
    }
    return sum;
  }

  [[nodiscard]] Element minus_inverse(const Element& x) const {
    Divisions result = euclid(prime_, {}, modulus_, x, degree(), true);
    require(result.gcd.size() == 1, "a leading coefficient has no inverse");
    const u64 scale = prime_.negate(invert_word(result.gcd[0], prime_.value()));
    Element inverse = std::move(result.matrix[1]);
    inverse.resize(degree());
    for (u64& term : inverse) term = prime_.multiply(term, scale);
    return inverse;
  }

 private:
  Divisor prime_;
  Words modulus_;
};

// Each plane has zeros on both sides.
template <class Word>
class Planes {
 public:
  Planes(Words blocks, size_t degree, size_t capacity)
      : degree_(degree), pitch_(capacity + (3 * kStripWords)), storage_(degree * pitch_) {
    for (size_t i = 0; i < blocks.size(); ++i) {
      plane(i % degree)[i / degree] = static_cast<Word>(blocks[i]);
    }
    trim_to(blocks.size() / degree);
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Word* plane(size_t power) { return &storage_[(power * pitch_) + kStripWords]; }

  // The element `back` places below the one at `index`.
  [[nodiscard]] Element at(size_t index, size_t back = 0) {
    Element element(degree_);
    for (size_t power = 0; power < degree_; ++power) element[power] = (plane(power) - back)[index];
    return element;
  }

  [[nodiscard]] std::vector<u64> blocks() {
    std::vector<u64> words(size_ * degree_);
    for (size_t i = 0; i < words.size(); ++i) words[i] = plane(i % degree_)[i / degree_];
    return words;
  }

  // Everything from `size` on is zero already.
  void trim_to(size_t size) {
    for (size_ = size; size_ != 0 && at(size_ - 1) == Element(degree_);) --size_;
  }

 private:
  size_t degree_;
  size_t pitch_;
  std::vector<Word> storage_;
  size_t size_ = 0;
};

template <class Word>
ExtensionSteps run(const Divisor& prime, const ExtensionField& field, Words first, Words second,
                   size_t floor, size_t budget) {
  const size_t degree = field.degree();
  const Element zero(degree);
  RowOperations<Word> rows(prime);
  Planes<Word> a(first, degree, first.size() / degree);
  Planes<Word> b(second, degree, first.size() / degree);

  // a += (low + high x) x^shift b
  const auto add_multiple = [&](size_t shift, Element low, Element high) {
    for (size_t from = 0; from < degree; ++from) {
      for (size_t to = 0; to < degree; ++to) {
        rows.add_two_multiples(a.plane(to) + shift, b.plane(from), b.size() + 1,
                               rows.factor(low[to]), rows.factor(high[to]));
      }
      field.multiply_by_generator(low);
      field.multiply_by_generator(high);
    }
  };

  ExtensionSteps steps;
  while (b.size() > floor && b.size() <= a.size() && a.size() - b.size() <= budget) {
    const size_t top = b.size() - 1;
    const Element leading = b.at(top);
    const Element minus_unit = field.minus_inverse(leading);
    budget -= steps.drops.emplace_back(a.size() - b.size());
    steps.leading.insert(steps.leading.end(), leading.begin(), leading.end());
    for (size_t left = steps.drops.back() + 1; left != 0; left = minus_or_zero(left, 2)) {
      const Element high = field.multiply_add(a.at(top + left - 1), minus_unit, zero);
      if (left == 1) {
        add_multiple(0, high, zero);
      } else {
        const Element next = field.multiply_add(high, b.at(top, 1), a.at(top + left - 2));
        add_multiple(left - 2, field.multiply_add(next, minus_unit, zero), high);
      }
    }
    a.trim_to(top);
    std::swap(a, b);
  }
  steps.a = a.blocks();
  steps.b = b.blocks();
  return steps;
}

}  // namespace

ExtensionSteps extension_euclid(const Divisor& prime, Words modulus, Words a, Words b, size_t floor,
                                size_t budget) {
  require(modulus.size() >= 2 && modulus.back() == 1, "the field's modulus must be monic");
  const ExtensionField field(prime, modulus);
  require(a.size() % field.degree() == 0 && b.size() % field.degree() == 0 && b.size() <= a.size(),
          "the operands are not whole blocks, or the first is the shorter");
  require_memory(wide_product(a.size() + (3 * kStripWords * field.degree()), 8 * sizeof(u64)));
  return prime.value() < kNarrowLoopLimit ? run<u32>(prime, field, a, b, floor, budget)
                                          : run<u64>(prime, field, a, b, floor, budget);
}

}  // namespace exactpoly
