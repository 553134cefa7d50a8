#include "algebra/euclid.hpp"

#include <algorithm>
#include <utility>

#include "algebra/binary_field.hpp"
#include "algebra/euclid_fields.hpp"
#include "support/memory.hpp"

namespace exactpoly {
namespace {

template <class Field>
Divisions run(Field field, Words first, Words second, size_t budget, bool with_matrix) {
  using Poly = typename Field::Poly;
  const size_t degree = field.degree();
  Poly a(first, degree, first.size() / degree);
  Poly b(second, degree, first.size() / degree);
  std::vector<Poly> matrix;
  if (with_matrix) {
    std::vector<u64> one(degree);
    one[0] = 1;
    for (const Words entry : {Words(one), Words(), Words(), Words(one)}) {
      matrix.emplace_back(entry, degree, budget + 1);
    }
  }
  const size_t columns = matrix.size() / 2;

  Divisions steps;
  steps.drops.reserve(std::min(budget, b.size()) + 1);
  steps.leading.reserve(steps.drops.capacity() * degree);
  while (b.size() != 0 && b.size() <= a.size() && a.size() - b.size() <= budget) {
    const size_t drop = steps.drops.emplace_back(a.size() - b.size());
    const size_t top = b.size() - 1;
    budget -= drop;
    b.append(steps.leading, top);
    field.divide_by(b);
    // Terms further down cannot reach a quotient that is within the budget.
    const size_t lowest = minus_or_zero(top, (2 * budget) + 1);
    for (size_t left = drop + 1; left != 0;) {
      left = minus_or_zero(left, 2);
      field.cancel(a, b, left);
      field.add_multiple(a, b, left, minus_or_zero(lowest, left) / kStripWords * kStripWords);
      for (size_t i = 0; i < columns; ++i) field.add_multiple(matrix[i], matrix[2 + i], left, 0);
    }
    a.trim_to(top);
    std::swap(a, b);
    for (size_t i = 0; i < columns; ++i) {
      matrix[i].trim_to(std::max(matrix[i].size(), matrix[2 + i].size() + drop));
      std::swap(matrix[i], matrix[2 + i]);
    }
  }
  steps.gcd = a.blocks();
  for (const Poly& entry : matrix) steps.matrix.push_back(entry.blocks());
  return steps;
}

template <class Word>
Divisions run(const Divisor& prime, Words extension, Words a, Words b, size_t budget,
              bool with_matrix) {
  if (extension.empty()) return run(PrimeField<Word>(prime), a, b, budget, with_matrix);
  return run(ExtensionField<Word>(prime, extension), a, b, budget, with_matrix);
}

}  // namespace

Divisions euclid(const Divisor& prime, Words extension, Words a, Words b, size_t budget,
                 bool with_matrix) {
  require(extension.empty() || (extension.size() >= 2 && extension.back() == 1),
          "the field's modulus must be monic");
  const size_t degree = extension.empty() ? 1 : extension.size() - 1;
  require(a.size() % degree == 0 && b.size() % degree == 0, "the operands are not whole blocks");
  require(b.size() <= a.size(), "the first operand is the shorter");
  require_memory(wide_product(a.size() + (3 * kStripWords * degree), 16 * sizeof(u64)) +
                 wide_product(4 * sizeof(u64) * degree, degree));
  budget = std::min(budget, a.size() / degree);
  if (prime.value() == 2 && extension.empty()) return run(BinaryField(), a, b, budget, with_matrix);
  return prime.value() < kNarrowLoopLimit ? run<u32>(prime, extension, a, b, budget, with_matrix)
                                          : run<u64>(prime, extension, a, b, budget, with_matrix);
}

}  // namespace exactpoly
