// Whole transforms, in natural order: what ntt() and dft() run.
//
// The products use ntt/tree.hpp, which needs neither the last levels nor any order.
#pragma once

#include <memory>

#include "support/words.hpp"

namespace exactpoly {

// An element is one row: the limbs of a residue, or the bits of a complex number's two doubles.
struct FourierTables {
  size_t length = 0;  // a power of two
  // Value k is taken at root^k, or if negacyclic, at root^(2k + 1).
  bool is_negacyclic = false;
  // root^0, root^1, ..., up to half the root's order.
  Rows powers;
  // What the values are then multiplied by: nothing, one factor for all, or one for each.
  Rows weights;
};

// Any number of threads may share it.
class Fourier : public std::enable_shared_from_this<Fourier> {
 public:
  explicit Fourier(const FourierTables& tables);
  Fourier(size_t length, size_t limbs) : length_(length), limbs_(limbs) {}
  Fourier(const Fourier&) = delete;
  Fourier(Fourier&&) = delete;
  Fourier& operator=(const Fourier&) = delete;
  Fourier& operator=(Fourier&&) = delete;
  virtual ~Fourier();

  [[nodiscard]] size_t length() const { return length_; }
  [[nodiscard]] size_t limbs() const { return limbs_; }
  [[nodiscard]] virtual size_t table_bytes() const = 0;

  // Transforms `count` sequences that lie one after another. Residues must be reduced.
  virtual void run(const u64* in, size_t count, u64* out) const = 0;

  // The cyclic transform that is `radix` times as long as this cyclic one. `powers` are all those
  // of its root, whose power `radix` is this one's root.
  [[nodiscard]] virtual std::unique_ptr<Fourier> lengthened(size_t radix, Rows powers) const = 0;

 private:
  size_t length_;
  size_t limbs_;
};

inline constexpr size_t kMostFourierLimbs = 8;
inline constexpr size_t kLargestRadix = 64;

// For an odd modulus of up to kMostFourierLimbs limbs.
std::unique_ptr<Fourier> modular_fourier(Words modulus, const FourierTables& tables);
std::unique_ptr<Fourier> complex_fourier(const FourierTables& tables);

// These may be called only where the processor has AVX2, for a length of kShortestAvx2 or more.
inline constexpr size_t kShortestAvx2 = 64;
std::unique_ptr<Fourier> avx2_word_fourier(u64 modulus, const FourierTables& tables);
std::unique_ptr<Fourier> avx2_complex_fourier(const FourierTables& tables);

}  // namespace exactpoly
