#include "limbs/rows.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <vector>

#include "limbs/arithmetic.hpp"
#include "limbs/long_divisor.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

constexpr std::array<u64, 1> kZero{0};

Words row_of(Rows rows, size_t index) {
  return index < rows.count ? Words(rows[index], rows.limbs) : Words(kZero);
}

// Sums products of signed rows as two sums of magnitudes, so that carries stay short. Rows of
// one limb each take signed_dot() instead, and need no storage.
class SignedSum {
 public:
  SignedSum(Rows a, Rows b)
      : limbs_(a.limbs + b.limbs + 1), a_limbs_(a.limbs), storage_(limbs_ == 3 ? 0 : 3 * limbs_) {}

  void add(Words a, Words b) {
    u64* const magnitudes = &storage_[2 * limbs_];
    add_product(&storage_[is_negative(a) == is_negative(b) ? 0 : limbs_],
                magnitude_of(a, magnitudes), magnitude_of(b, magnitudes + a_limbs_));
  }

  void flush(std::span<u64> out) {
    add_or_subtract(out, {storage_.data(), limbs_}, {&storage_[limbs_], limbs_}, true);
    std::fill_n(storage_.begin(), 2 * limbs_, 0);
  }

 private:
  size_t limbs_;
  size_t a_limbs_;
  std::vector<u64> storage_;
};

// The sum of a[i] * b[-i] over i < count, for signed words.
[[gnu::always_inline]] inline void signed_dot(const u64* a, const u64* b, size_t count,
                                              std::span<u64> out) {
  u128 low = 0;
  u64 top = 0;
  for (size_t i = 0; i < count; ++i) {
    const i128 factor = static_cast<i64>(a[i]);
    const auto product = static_cast<u128>(factor * static_cast<i64>(*(b - i)));
    top += static_cast<u64>(__builtin_add_overflow(low, product, &low));
    top += sign_limb(high_word(product));
  }
  const std::array<u64, 3> sum{low_word(low), high_word(low), top};
  for (size_t limb = 0; limb < out.size(); ++limb) out[limb] = limb_at(sum, limb);
}

// Coefficients `wanted` of a product that fits one word, where signs need no care.
void word_product(Words longer, Words shorter, Range wanted, u64* __restrict out) {
  std::fill_n(out, wanted.size(), 0);
  for (size_t j = 0; j < shorter.size(); ++j) {
    const u64 factor = shorter[j];
    const size_t end = std::min(wanted.end, j + longer.size());
#pragma GCC unroll 4
    for (size_t k = std::max(wanted.begin, j); k < end; ++k)
      out[k - wanted.begin] += longer[k - j] * factor;
  }
}

}  // namespace

Extent measure_rows(Rows rows) {
  Extent extent{.bits = 1, .total_limbs = 0};
  std::mutex mutex;
  for_each_range(rows.count, rows.limbs == 1 ? 1 : 4 + rows.limbs, [&](Range range) {
    Extent part{.bits = 1, .total_limbs = 0};
    if (rows.limbs == 1) {
      u64 used = 0;
      for (size_t i = range.begin; i < range.end; ++i)
        used |= rows.data[i] ^ sign_limb(rows.data[i]);
      part = {.bits = std::bit_width(used) + size_t{1}, .total_limbs = range.size()};
    } else {
      for (size_t i = range.begin; i < range.end; ++i) {
        const size_t bits = signed_bits(row_of(rows, i));
        part = {.bits = std::max(part.bits, bits),
                .total_limbs = part.total_limbs + divide_up(bits, 64)};
      }
    }
    const std::scoped_lock lock(mutex);
    extent = {.bits = std::max(extent.bits, part.bits),
              .total_limbs = extent.total_limbs + part.total_limbs};
  });
  return extent;
}

size_t significant_rows(Rows rows) {
  return divide_up(significant({rows.data, rows.count * rows.limbs}).size(), rows.limbs);
}

void add_rows(Rows a, Rows b, bool subtract, MutableRows out) {
  for_each_index(out.count, 3 * out.limbs, [=](size_t i) {
    add_or_subtract({out[i], out.limbs}, row_of(a, i), row_of(b, i), subtract);
  });
}

void add_rows(Rows a, Rows b, bool subtract, Words modulus, MutableRows out) {
  require(out.limbs >= modulus.size(), "the output is too small");
  const LongDivisor divisor(modulus);
  for_each_range(out.count, 10 + (6 * out.limbs), [&](Range range) {
    std::vector<u64> sum(modulus.size() + 1);
    for (size_t i = range.begin; i < range.end; ++i) {
      add_or_subtract(sum, row_of(a, i), row_of(b, i), subtract);
      divisor.correct(sum, {out[i], out.limbs});
    }
  });
}

void multiply_rows(Rows a, Rows b, MutableRows out) {
  require(out.count == a.count && (b.count == a.count || b.count == 1), "the lengths differ");
  for_each_range(out.count, 10 + (3 * a.limbs * b.limbs), [=](Range range) {
    SignedSum sum(a, b);
    for (size_t i = range.begin; i < range.end; ++i) {
      const Words factor = row_of(b, b.count == 1 ? 0 : i);
      if (a.limbs == 1 && b.limbs == 1 && out.limbs == 1) {
        *out[i] = *a[i] * factor[0];
      } else if (a.limbs == 1 && b.limbs == 1) {
        signed_dot(a[i], factor.data(), 1, {out[i], out.limbs});
      } else {
        sum.add(row_of(a, i), factor);
        sum.flush({out[i], out.limbs});
      }
    }
  });
}

void schoolbook_rows(Rows a, Rows b, Range wanted, MutableRows out) {
  require(a.count != 0 && b.count != 0 && wanted.begin < wanted.end &&
              wanted.end < a.count + b.count && out.count == wanted.size(),
          "no such part of the product");
  if (a.count < b.count) std::swap(a, b);
  for_each_range(out.count, 10 + (3 * a.limbs * b.limbs * b.count), [=](Range range) {
    if (a.limbs == 1 && b.limbs == 1 && out.limbs == 1) {
      word_product({a.data, a.count}, {b.data, b.count},
                   {.begin = wanted.begin + range.begin, .end = wanted.begin + range.end},
                   out[range.begin]);
      return;
    }
    SignedSum sum(a, b);
    for (size_t i = range.begin; i < range.end; ++i) {
      const size_t k = wanted.begin + i;
      const Range terms{.begin = minus_or_zero(k, b.count - 1), .end = std::min(k + 1, a.count)};
      if (a.limbs == 1 && b.limbs == 1) {
        signed_dot(a[terms.begin], b[k - terms.begin], terms.size(), {out[i], out.limbs});
      } else {
        for (size_t j = terms.begin; j < terms.end; ++j) sum.add(row_of(a, j), row_of(b, k - j));
        sum.flush({out[i], out.limbs});
      }
    }
  });
}

void reduce_rows(Rows rows, const Divisor& modulus, u64* out) {
  // Read as unsigned, a negative row is too large by 2^(64 * limbs).
  const u64 excess = modulus.power(modulus.append(modulus.reduce(1), 0), rows.limbs);
  for_each_range(rows.count, 8 * rows.limbs, [=](Range range) {
    const Divisor divisor = modulus;
    for (size_t i = range.begin; i < range.end; ++i) {
      const u64 top = rows[i][rows.limbs - 1];
      u64 remainder = top < divisor.value() ? top : divisor.reduce(top);
      for (size_t limb = rows.limbs - 1; limb-- > 0;)
        remainder = divisor.append(remainder, rows[i][limb]);
      out[i] = divisor.subtract(remainder, excess & sign_limb(top));
    }
  });
}

void reduce_rows(Rows rows, Words modulus, MutableRows out) {
  require(out.count == rows.count && out.limbs >= modulus.size(), "the output is too small");
  const LongDivisor divisor(modulus);
  const size_t steps = minus_or_zero(rows.limbs, modulus.size()) + 1;
  for_each_range(rows.count, steps * (20 + (3 * modulus.size())), [&](Range range) {
    std::vector<u64> work(divisor.work_limbs(rows.limbs));
    for (size_t i = range.begin; i < range.end; ++i) {
      divisor.remainder({rows[i], rows.limbs}, work.data(), {out[i], out.limbs});
    }
  });
}

}  // namespace exactpoly
