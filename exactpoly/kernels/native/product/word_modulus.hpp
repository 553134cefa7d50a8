// Products of polynomials whose coefficients are residues modulo one word.
#pragma once

#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "ntt/basis.hpp"
#include "product/digits.hpp"
#include "support/divisor.hpp"

namespace exactpoly {

class WordModulus {
 public:
  // A basis, with the most products of two residues that it can sum exactly.
  using Route = std::pair<size_t, Basis>;

  // A way to multiply term by term: the longest shorter factor that it takes; how many of its
  // products cost as much as one output of a transform; and the basis whose lanes it uses, if any.
  using Schoolbook = std::tuple<size_t, size_t, std::optional<Basis>>;

  // Both lists are tried in order.
  WordModulus(u64 modulus, std::vector<Schoolbook> schoolbooks, std::vector<Route> routes);

  [[nodiscard]] const Divisor& divisor() const { return divisor_; }
  [[nodiscard]] Digits digits(Words residues) const;

  // The first route that sums `terms` products exactly and transforms operands of `size` terms.
  [[nodiscard]] const Engine& engine(size_t terms, size_t size) const;

  // Whether multiply() works on packed bits, and so beats even transforms that are kept.
  [[nodiscard]] bool is_carryless() const;

  // out = coefficients `wanted` of a * b.
  void multiply(Words a, Words b, Range wanted, u64* out) const;

 private:
  bool multiply_by_schoolbook(Words longer, Words shorter, Range wanted, u64* out) const;
  void dot_products(Words longer, Words shorter, Range wanted, u64* out) const;

  Divisor divisor_;
  std::vector<Schoolbook> schoolbooks_;
  std::vector<Route> routes_;
};

}  // namespace exactpoly
