#include "product/integer_sink.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "limbs/arithmetic.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

static_assert(kTile <= kMostSums && kMostPrimes <= 50, "see simd/weighted_sums.hpp");

// Room for a product of this many primes, a sign, and a spare bit for sums.
constexpr size_t limbs_for_primes(size_t primes) { return divide_up((50 * primes) + 2, 64); }

size_t bits_of_product(Words primes) {
  return primes.size() * std::bit_width(std::ranges::max(primes));
}

template <size_t kLimbs>
struct alignas(64) Columns : std::array<u64, kLimbs * kSumPitch> {};

// sum += value * 2^shift, for a shift below 64. The value's limbs are kSumPitch apart, and the sum
// has one limb more.
[[gnu::always_inline]] inline void add_shifted(u64* sum, const u64* value, size_t limbs,
                                               size_t shift) {
  const u64 power = u64{1} << shift;
  u64 carry = 0;
#pragma GCC unroll 8
  for (size_t limb = 0; limb < limbs; ++limb) {
    const WordPair total = multiply_add(value[limb * kSumPitch], power, sum[limb]) += carry;
    sum[limb] = total.low;
    carry = total.high;
  }
  sum[limbs] += carry + (sign_limb(value[(limbs - 1) * kSumPitch]) << shift);
}

// Shifts a signed number of `limbs` + 1 limbs down by one limb, and returns that limb.
[[gnu::always_inline]] inline u64 pop_limb(u64* sum, size_t limbs) {
  const u64 lowest = sum[0];
#pragma GCC unroll 8
  for (size_t limb = 0; limb < limbs; ++limb) sum[limb] = sum[limb + 1];
  sum[limbs] = sign_limb(sum[limbs]);
  return lowest;
}

}  // namespace

IntegerSink::IntegerSink(const Engine& engine, size_t digit_bits, size_t stride, MutableRows out)
    : engine_(&engine),
      weights_(engine.primes().size(),
               std::min(divide_up(bits_of_product(engine.primes()) + 2, 64), out.limbs)),
      digit_bits_(digit_bits),
      stride_(stride),
      out_(out) {
  std::array<u64, limbs_for_primes(kMostPrimes)> storage{1};
  const std::span weight(storage.data(), weights_.limbs());
  for (size_t j = 0; j < engine.primes().size(); ++j) {
    weights_.set(j, weight, 0);
    multiply_by(weight, engine.primes()[j]);
  }
}

void IntegerSink::read(const Spectrum& spectrum, Range range, u64* columns) const {
  const size_t primes = engine_->primes().size();
  MixedRadix digits(primes);
  engine_->mixed_radix(spectrum, range, digits.data());
  const u64 prime = engine_->primes().back();
  u64* const last = digits.data() + ((primes - 1) * kTile);
  std::transform(last, last + range.size(), primes == 1 ? columns : last,
                 [prime](u64 digit) { return digit - (prime & sign_limb((prime / 2) - digit)); });
  if (primes > 1) weights_.apply(digits.terms(), range.size(), columns);
}

void IntegerSink::write_rows(const Spectrum& spectrum, Range range, size_t position) const {
  Columns<limbs_for_primes(kMostPrimes)> columns;  // NOLINT(*-member-init): set by read()
  for (size_t at = range.begin; at < range.end; at += kTile, position += kTile) {
    const size_t count = std::min(kTile, range.end - at);
    read(spectrum, {.begin = at, .end = at + count}, columns.data());
    columns_to_rows(columns.data(), weights_.limbs(),
                    {.data = out_[position], .count = count, .limbs = out_.limbs});
  }
}

template <size_t kLimbs>
void IntegerSink::join_digits(const Spectrum& spectrum, Range range, size_t position) {
  constexpr size_t kRoom = kLimbs == 0 ? limbs_for_primes(kMostPrimes) : kLimbs;
  const size_t limbs = kLimbs == 0 ? weights_.limbs() : kLimbs;
  const size_t row_limbs = out_.limbs;
  const size_t digit_bits = digit_bits_;
  const size_t stride = stride_;
  Columns<kRoom> values;                 // NOLINT(*-member-init): set by read()
  std::array<u64, kRoom + 1> pending{};  // what is still to be added, from `limb` up

  u64* row = out_[position / stride];
  size_t digit = position % stride;
  size_t limb = digit * digit_bits / 64;
  size_t shift = digit * digit_bits % 64;
  for (size_t at = range.begin; at < range.end; at += kTile) {
    const size_t size = std::min(kTile, range.end - at);
    read(spectrum, {.begin = at, .end = at + size}, values.data());
    for (size_t i = 0; i < size; ++i) {
      add_shifted(pending.data(), &values[i], limbs, shift);
      if (++digit < stride) {
        for (shift += digit_bits; shift >= 64; shift -= 64, ++limb) {
          const u64 finished = pop_limb(pending.data(), limbs);
          if (limb < row_limbs) row[limb] = finished;
        }
      } else {
        for (; limb < row_limbs; ++limb) row[limb] = pop_limb(pending.data(), limbs);
        pending = {};
        row += row_limbs;
        digit = limb = shift = 0;
      }
    }
  }
  if (digit != 0 && limb < row_limbs) {
    const auto left = pending;  // a copy, so that `pending` can live in registers
    const std::scoped_lock lock(carries_mutex_);
    carries_.push_back({.row = (position + range.size()) / stride,
                        .at = limb,
                        .value = {left.begin(), left.begin() + static_cast<i64>(limbs) + 1}});
  }
}

void IntegerSink::write(const Spectrum& spectrum, Range range, size_t position) {
  static constexpr std::array kJoins{&IntegerSink::join_digits<0>, &IntegerSink::join_digits<1>,
                                     &IntegerSink::join_digits<2>, &IntegerSink::join_digits<3>,
                                     &IntegerSink::join_digits<4>, &IntegerSink::join_digits<5>,
                                     &IntegerSink::join_digits<6>, &IntegerSink::join_digits<7>};
  const auto join = kJoins[weights_.limbs() < kJoins.size() ? weights_.limbs() : 0];
  const size_t primes = engine_->primes().size();
  for_each_range(range.size(), primes * (primes + 3), [&](Range part) {
    const Range source{.begin = range.begin + part.begin, .end = range.begin + part.end};
    stride_ == 1 ? write_rows(spectrum, source, position + part.begin)
                 : (this->*join)(spectrum, source, position + part.begin);
  });
}

void IntegerSink::finish() {
  for (const Carry& carry : carries_) {
    add_signed_into({out_[carry.row] + carry.at, out_.limbs - carry.at}, carry.value);
  }
  carries_.clear();
}

}  // namespace exactpoly
