// The prime fields and their extensions, as algebra/euclid.cpp sees them.
//
// A division takes two terms of its quotient at a time. divide_by(b) starts it. cancel(a, b, shift)
// finds the u + v x for which a + (u + v x) x^shift b loses its top two terms, and
// add_multiple(out, in, shift, begin) adds that multiple of `in` to `out`, from term `begin` of
// `in` on.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "algebra/euclid.hpp"
#include "algebra/long_division.hpp"
#include "algebra/row_operations.hpp"
#include "support/memory.hpp"

namespace exactpoly {

// A polynomial as one plane for each power of the field's generator. Each plane has zeros on both
// sides, so that loops need no special ends.
template <class Word>
class Planes {
 public:
  Planes(Words blocks, size_t degree, size_t capacity)
      : degree_(degree),
        pitch_(round_up(capacity, kStripWords) + (3 * kStripWords)),
        storage_(degree * pitch_ * sizeof(Word)) {
    std::fill_n(storage_.as<Word>(), degree * pitch_, 0);
    const size_t size = blocks.size() / degree;
    for (size_t power = 0; power < degree; ++power) {
      Word* const terms = plane(power);
      for (size_t i = 0; i < size; ++i) terms[i] = static_cast<Word>(blocks[(i * degree) + power]);
    }
    trim_to(size);
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] Word* plane(size_t power) {
    return storage_.as<Word>() + (power * pitch_) + kStripWords;
  }
  [[nodiscard]] const Word* plane(size_t power) const {
    return storage_.as<Word>() + (power * pitch_) + kStripWords;
  }

  // Appends the element `back` places below the one at `index`.
  void append(std::vector<u64>& words, size_t index, size_t back = 0) const {
    for (size_t power = 0; power < degree_; ++power) words.push_back((plane(power) - back)[index]);
  }

  [[nodiscard]] std::vector<u64> blocks() const {
    std::vector<u64> words(size_ * degree_);
    for (size_t power = 0; power < degree_; ++power) {
      for (size_t i = 0; i < size_; ++i) words[(i * degree_) + power] = plane(power)[i];
    }
    return words;
  }

  // Everything from `size` on is zero already.
  void trim_to(size_t size) {
    for (size_ = size; size_ != 0; --size_) {
      for (size_t power = 0; power < degree_; ++power) {
        if (plane(power)[size_ - 1] != 0) return;
      }
    }
  }

 private:
  size_t degree_;
  size_t pitch_;
  Buffer storage_;
  size_t size_ = 0;
};

template <class Word>
class PrimeField {
 public:
  using Poly = Planes<Word>;

  explicit PrimeField(const Divisor& prime) : prime_(prime), rows_(prime) {}

  static size_t degree() { return 1; }

  void divide_by(const Poly& b) {
    minus_unit_ = prime_.negate(invert_word(b.plane(0)[b.size() - 1], prime_.value()));
  }

  void cancel(const Poly& a, const Poly& b, size_t shift) {
    const Word* const top = a.plane(0) + shift + b.size() - 1;
    const Word* const leading = b.plane(0) + b.size() - 1;
    const u64 high = prime_.multiply(top[1], minus_unit_);
    const u64 next = prime_.reduce(wide_product(high, leading[-1]) + top[0]);
    high_ = rows_.factor(high);
    low_ = rows_.factor(prime_.multiply(next, minus_unit_));
  }

  void add_multiple(Poly& out, const Poly& in, size_t shift, size_t begin) {
    rows_.add_two_multiples(out.plane(0) + shift + begin, in.plane(0) + begin,
                            in.size() + 1 - begin, low_, high_);
  }

 private:
  Divisor prime_;
  RowOperations<Word> rows_;
  u64 minus_unit_ = 0;
  typename RowOperations<Word>::Factor low_{};
  typename RowOperations<Word>::Factor high_{};
};

// A product by an element is a d by d matrix over the prime field, and so d^2 row operations.
template <class Word>
class ExtensionField {
  using Element = std::vector<u64>;
  using Factor = typename RowOperations<Word>::Factor;

 public:
  using Poly = Planes<Word>;

  ExtensionField(const Divisor& prime, Words modulus)
      : prime_(prime), modulus_(modulus), rows_(prime) {}

  [[nodiscard]] size_t degree() const { return modulus_.size() - 1; }

  void divide_by(const Poly& b) {
    Divisions steps = euclid(prime_, {}, modulus_, at(b, b.size() - 1), degree(), true);
    require(steps.gcd.size() == 1, "a leading coefficient has no inverse");
    const u64 scale = prime_.negate(invert_word(steps.gcd[0], prime_.value()));
    minus_unit_ = std::move(steps.matrix[1]);
    minus_unit_.resize(degree());
    for (u64& term : minus_unit_) term = prime_.multiply(term, scale);
  }

  void cancel(const Poly& a, const Poly& b, size_t shift) {
    const size_t top = b.size() - 1;
    const Element zero(degree());
    Element high = multiply_add(at(a, shift + top + 1), minus_unit_, zero);
    const Element next = multiply_add(high, at(b, top, 1), at(a, shift + top));
    Element low = multiply_add(next, minus_unit_, zero);
    matrix_.clear();
    for (size_t from = 0; from < degree(); ++from) {
      for (size_t to = 0; to < degree(); ++to) {
        matrix_.emplace_back(rows_.factor(low[to]), rows_.factor(high[to]));
      }
      multiply_by_generator(low);
      multiply_by_generator(high);
    }
  }

  void add_multiple(Poly& out, const Poly& in, size_t shift, size_t begin) {
    for (size_t from = 0; from < degree(); ++from) {
      for (size_t to = 0; to < degree(); ++to) {
        const auto [low, high] = matrix_[(from * degree()) + to];
        rows_.add_two_multiples(out.plane(to) + shift + begin, in.plane(from) + begin,
                                in.size() + 1 - begin, low, high);
      }
    }
  }

 private:
  static Element at(const Poly& f, size_t index, size_t back = 0) {
    Element element;
    f.append(element, index, back);
    return element;
  }

  void multiply_by_generator(Element& x) const {
    const u64 minus_top = prime_.negate(x.back());
    for (size_t i = x.size(); i-- > 0;) {
      x[i] = prime_.reduce(wide_product(minus_top, modulus_[i]) + (i == 0 ? 0 : x[i - 1]));
    }
  }

  // sum + x * y
  [[nodiscard]] Element multiply_add(Element x, const Element& y, Element sum) const {
    for (const u64 term : y) {
      for (size_t i = 0; i < x.size(); ++i) {
        sum[i] = prime_.reduce(wide_product(term, x[i]) + sum[i]);
      }
      multiply_by_generator(x);
    }
    return sum;
  }

  Divisor prime_;
  Words modulus_;
  RowOperations<Word> rows_;
  Element minus_unit_;
  std::vector<std::pair<Factor, Factor>> matrix_;
};

}  // namespace exactpoly
