// Checks the kernels against plain 128-bit arithmetic, on each instruction set that the processor
// has. The one argument is the set that it is expected to choose.
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <iostream>
#include <random>
#include <string_view>
#include <thread>
#include <vector>

#include "ntt/basis.hpp"
#include "product/convolve.hpp"
#include "product/short_rows.hpp"
#include "product/word_modulus.hpp"
#include "simd/double_lanes.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

using Poly = std::vector<u64>;
using Random = std::mt19937_64;

constexpr std::array<u64, 3> kNarrow{998244353, 897581057, 880803841};
constexpr std::array<u64, 4> kWide{983444431568897, 982757236801537, 981520286220289,
                                   980352055115777};
constexpr u64 kLargestNarrow = 1053818881;
constexpr u64 kLargestWide = 985162367107073;
constexpr u64 kCheckPrime = (u64{1} << 61) - 1;

std::atomic<size_t> passed{0};
std::atomic<size_t> failed{0};

void check(bool holds, std::string_view what, u64 detail) {
  if (holds) {
    ++passed;
  } else if (failed++ < 20) {
    std::cerr << "wrong on " << instruction_sets()[current_instruction_set()].name << ": " << what
              << ' ' << detail << '\n';
  }
}

u64 times(u64 a, u64 b, u64 modulus) { return low_word(wide_product(a, b) % modulus); }

u64 value_at(const Poly& poly, u64 point, u64 modulus) {
  u64 value = 0;
  for (size_t i = poly.size(); i-- > 0;)
    value = low_word((wide_product(value, point) + poly[i]) % modulus);
  return value;
}

// Random, or all the largest residue.
Poly residues(Random& random, size_t count, u64 modulus) {
  Poly poly(count, modulus - 1);
  if (random() % 4 != 0) std::ranges::generate(poly, [&] { return random() % modulus; });
  return poly;
}

// Over a large prime field, a wrong product is all but certain to differ at a random point.
void check_modular(Random& random, const WordModulus& field, size_t m, size_t n) {
  const u64 p = field.divisor().value();
  const Poly a = residues(random, m, p);
  const Poly b = residues(random, n, p);
  Poly product(m + n - 1);
  field.multiply(a, b, {.begin = 0, .end = product.size()}, product.data());
  const u64 x = random() % p;
  check(std::ranges::max(product) < p &&
            value_at(product, x, p) == times(value_at(a, x, p), value_at(b, x, p), p),
        "a product modulo", p);
}

// The polynomial with these signed rows, at a point modulo kCheckPrime.
u64 rows_at(const Poly& limbs, size_t width, u64 point) {
  const u64 radix = low_word((u128{1} << 64) % kCheckPrime);
  Poly coefficients;
  for (auto row = limbs.begin(); row != limbs.end(); row += static_cast<i64>(width)) {
    Poly digits(row, row + static_cast<i64>(width));
    digits.push_back(digits.back() >> 63 == 0 ? 0 : kCheckPrime - 1);
    coefficients.push_back(value_at(digits, radix, kCheckPrime));
  }
  return value_at(coefficients, point, kCheckPrime);
}

void check_integers(Random& random, const Basis& basis, size_t digit_bits, size_t count,
                    size_t width) {
  Poly a(count * width);
  Poly b(count * width);
  std::ranges::generate(a, std::ref(random));
  std::ranges::generate(b, std::ref(random));
  const auto operand = [&](const Poly& limbs) {
    return Operand{.rows = {.data = limbs.data(), .count = count, .limbs = width},
                   .bits = 64 * width,
                   .is_signed = true};
  };
  const size_t length = (2 * count) - 1;
  const size_t product_width = (2 * width) + 1;
  Poly product(length * product_width);
  multiply_integers(basis.engine(), operand(a), operand(b), digit_bits, {.begin = 0, .end = length},
                    {.data = product.data(), .count = length, .limbs = product_width});
  const u64 x = random() % kCheckPrime;
  check(rows_at(product, product_width, x) ==
            times(rows_at(a, width, x), rows_at(b, width, x), kCheckPrime),
        "a product with limbs:", width);
}

void check_short_product(Random& random, size_t width, size_t terms) {
  constexpr size_t kCount = 300;
  Poly a(kCount * width);
  Poly b(terms * width);
  std::ranges::generate(a, std::ref(random));
  std::ranges::generate(b, std::ref(random));
  const size_t length = kCount + terms - 1;
  const size_t product_width = (2 * width) + 1;
  Poly product(length * product_width);
  short_product({.data = a.data(), .count = kCount, .limbs = width},
                {.data = b.data(), .count = terms, .limbs = width}, {.begin = 0, .end = length},
                {.data = product.data(), .count = length, .limbs = product_width});
  const u64 x = random() % kCheckPrime;
  check(rows_at(product, product_width, x) ==
            times(rows_at(a, width, x), rows_at(b, width, x), kCheckPrime),
        "a short product with limbs:", width);
}

struct Fields {
  static WordModulus field(u64 p, Words primes) {
    const Basis basis(primes);
    std::vector<WordModulus::Schoolbook> schoolbooks;
    if (p < basis.engine().modulus_limit()) schoolbooks.emplace_back(12, 12, basis);
    return {p, schoolbooks, {{size_t{1} << 20, basis}}};
  }

  Basis narrow{kNarrow};
  Basis wide{kWide};
  std::array<WordModulus, 8> all{field(kNarrow[0], Words(kNarrow).first(1)),
                                 field(kLargestNarrow, {&kLargestNarrow, 1}),
                                 field(kLargestWide, {&kLargestWide, 1}),
                                 field(1000000007, kNarrow),
                                 field(2147483647, kNarrow),
                                 field(1000003, Words(kWide).first(2)),
                                 field(1000000007, Words(kWide).first(2)),
                                 field(~u64{0} - 58, Words(kWide).first(3))};
};

void check_products(const Fields& fields, u64 seed, size_t longest) {
  Random random(seed);
  for (const WordModulus& field : fields.all) {
    for (size_t size = 1; size < longest; size += 1 + (size / 3)) {
      check_modular(random, field, size, 1 + (random() % size));
    }
    check_modular(random, field, longest, 40);
  }
  for (const size_t width : {1, 2, 3, 17, 300}) {
    check_integers(random, fields.narrow, 33, 1 + (longest / 8 / width), width);
    check_integers(random, fields.wide, 85, 1 + (longest / 8 / width), width);
    check_short_product(random, width, 1 + (40 / width / width));
  }
}

struct OneDouble {
  using Word = double;
  using Vec = double;
  static double fma(double a, double b, double c) { return std::fma(a, b, c); }
};

// The ranges that simd/double_lanes.hpp derives, at their ends, for the largest prime.
void check_double_bounds() {
  using Lanes = DoubleLanes<OneDouble>;
  constexpr u64 kP = kLargestWide;
  const auto p = static_cast<double>(kP);
  const Lanes lanes(kP);
  const auto congruent = [](double value, i128 exact) {
    return value == std::floor(value) && (static_cast<i64>(value) - exact) % kP == 0;
  };
  Random random(kP);  // NOLINT(bugprone-random-generator-seed): a failure must repeat
  for (int trial = 0; trial < 100'000; ++trial) {
    const double sign = trial % 2 == 0 ? 1 : -1;
    const auto below = [&](double limit) {
      return std::floor(limit) - static_cast<double>(random() >> 30);
    };
    const auto w = Lanes::constant((kP / 2) - (u64{1} << 33) + (random() >> 30), kP);
    for (const auto& [limit, bound] :
         {std::pair{0x1p52, 0.63}, {2.26 * p, 0.562}, {p / 2, 0.515}}) {
      const double a = sign * below(limit);
      const double product = lanes.multiply(a, Lanes::splat(w));
      check(std::abs(product) <= bound * p &&
                congruent(product, i128{static_cast<i64>(a)} * static_cast<i64>(w.value)),
            "the bound on a product, trial", trial);
    }
    Lanes::Sum sum = Lanes::empty_sum();
    i128 exact = 0;
    for (int term = 0; term < 8; ++term) {
      const double a = below(0.52 * p);
      const double b = sign * below(0.52 * p);
      sum = Lanes::accumulate(sum, &a, b);
      exact += i128{static_cast<i64>(a)} * static_cast<i64>(b);
    }
    const double total = lanes.finish<8>(sum);
    check(std::abs(total) <= 0.51 * p && congruent(total, exact), "the bound on a sum, trial",
          trial);
  }
}

int run(std::string_view expected) {
  check(instruction_sets().back().name == expected, "the choice of instruction set", 0);
  check_double_bounds();
  const Fields fields;
  for (const InstructionSet& set : instruction_sets()) {
    select_instruction_set(set.name);
    // Several callers race to build the same tables, and each shares its loops with a helper.
    set_thread_count(2);
    std::vector<std::thread> callers;
    for (const size_t longest : {3000, 9000, 150'000}) {
      callers.emplace_back([&fields, longest] { check_products(fields, longest, longest); });
    }
    for (std::thread& caller : callers) caller.join();
    std::cout << "checked " << set.name << '\n';
  }
  std::cout << passed << " checks held, and " << failed << " did not\n";
  return failed == 0 ? 0 : 1;
}

}  // namespace
}  // namespace exactpoly

int main(int count, char** arguments) {  // NOLINT(bugprone-exception-escape,misc-const-*)
  return exactpoly::run(count == 2 ? arguments[1] : exactpoly::instruction_sets().back().name);
}
