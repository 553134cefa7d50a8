#include "product/digits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "limbs/arithmetic.hpp"
#include "support/prefetch.hpp"
#include "support/workers.hpp"

namespace exactpoly {
namespace {

// The 64 bits of a row from `bit` on, where `extension` continues the row.
u64 bits_at(Words row, u64 extension, size_t bit) {
  const size_t index = bit / 64;
  const u64 low = index < row.size() ? row[index] : extension;
  const u64 high = index + 1 < row.size() ? row[index + 1] : extension;
  return shifted_down(high, low, bit % 64);
}

// The mask of limb `index` of a number of `bits` bits.
u64 limb_mask(size_t bits, size_t index) {
  const size_t kept = minus_or_zero(bits, 64 * index);
  return kept >= 64 ? ~u64{0} : (u64{1} << kept) - 1;
}

// Writes two limbs of each of `count` fields that are `step` bits apart, and reads up to 17 bytes
// from the start of the last. Every eighth field starts at the same bit of a byte.
void cut_limb_pairs(const u64* row, size_t first_bit, size_t step, size_t count, size_t bits,
                    u64* out) {
  static_assert(std::endian::native == std::endian::little);
  using Pair = u64 __attribute__((vector_size(16)));
  const Pair mask{limb_mask(bits, 0), limb_mask(bits, 1)};
  for (size_t first = 0; first < std::min<size_t>(8, count); ++first) {
    const size_t bit = first_bit + (first * step);
    const std::byte* bytes = std::as_bytes(Words(row, 1)).data() + (bit / 8);
    for (size_t i = first; i < count; i += 8, bytes += step) {
      Pair low;
      Pair high;
      std::memcpy(&low, bytes, sizeof low);
      std::memcpy(&high, bytes + 1, sizeof high);
      const Pair limbs = ((low >> (bit % 8)) | (high << (8 - (bit % 8)))) & mask;
      out[i] = limbs[0];
      out[kTile + i] = limbs[1];
    }
  }
}

}  // namespace

Digits::Digits(const Operand& operand, size_t digit_bits, size_t stride)
    : operand_(operand),
      digit_bits_(std::min(digit_bits, operand.bits)),
      per_row_(digit_bits_ == 0 ? 0 : divide_up(operand.bits, digit_bits_)),
      stride_(stride) {
  require(operand.rows.count != 0, "an operand is empty");
  require(operand.bits <= 64 * operand.rows.limbs, "an operand is narrower than stated");
  require(digit_bits_ != 0 && digit_bits_ < kMostDigitBits, "the digit size is out of range");
  require(per_row_ <= stride, "the stride leaves no room for the digits");
  require_memory(wide_product(operand.rows.count, stride));
}

bool Digits::is_same_as(const Digits& other) const {
  return operand_.rows.data == other.operand_.rows.data && size() == other.size() &&
         operand_.rows.limbs == other.operand_.rows.limbs && operand_.bits == other.operand_.bits;
}

// The lower digits of a signed coefficient are unsigned, so they need a sign bit added.
size_t Digits::tile_bits() const {
  return digit_bits_ + (operand_.is_signed && per_row_ > 1 ? 1 : 0);
}

bool Digits::is_padding(Range range) const {
  if (stride_ <= kTile) return false;
  const size_t first = range.begin % stride_;
  return first >= per_row_ && first + range.size() <= stride_;
}

void Digits::load(const Engine& engine, Range range, Spectrum& spectrum) const {
  require(range.end <= size() && range.size() <= spectrum.length(), "the digits do not fit");
  const bool is_whole_words = operand_.rows.limbs == 1 && stride_ == 1;
  const size_t cycles = kTile * divide_up(tile_bits(), 50) * (1 + engine.primes().size());
  for_each_range(divide_up(range.size(), kTile), cycles, [&](Range tiles) {
    std::array<u64, kTile * 2 * divide_up(kMostDigitBits, 128)> limbs;  // NOLINT(*-member-init)
    for (size_t at = tiles.begin * kTile; at < tiles.end * kTile; at += kTile) {
      const Range part{.begin = range.begin + at,
                       .end = std::min(range.end, range.begin + at + kTile)};
      if (is_padding(part)) {
        engine.load(spectrum, at,
                    {.limbs = nullptr, .count = part.size(), .bits = 0, .is_signed = false});
        continue;
      }
      if (is_whole_words) {
        prefetch_beyond(operand_.rows[part.begin], part.size());
      } else {
        cut(part, limbs.data());
      }
      engine.load(spectrum, at,
                  {.limbs = is_whole_words ? operand_.rows[part.begin] : limbs.data(),
                   .count = part.size(),
                   .bits = tile_bits(),
                   .is_signed = operand_.is_signed});
    }
  });
}

void Digits::cut(Range range, u64* tile) const {
  const size_t tile_limbs = divide_up(tile_bits(), 64);
  const size_t bits = digit_bits_;
  const Rows rows = operand_.rows;
  if (stride_ == 1) {
    for (size_t limb = 0; limb < tile_limbs; ++limb) {
      for (size_t i = 0; i < range.size(); ++i)
        tile[(limb * kTile) + i] = rows[range.begin + i][limb];
    }
    return;
  }
  size_t index = range.begin / stride_;
  size_t digit = range.begin % stride_;
  for (size_t done = 0; done < range.size(); ++index, digit = 0) {
    const Words row(rows[index], rows.limbs);
    const u64 extension = operand_.is_signed ? sign_limb(row.back()) : 0;
    const size_t count = std::min(stride_ - digit, range.size() - done);
    const size_t lower = std::min(count, minus_or_zero(per_row_ - 1, digit));
    // Those that end well inside the row need no check of where it ends.
    const size_t inner =
        std::min(lower, minus_or_zero(minus_or_zero(64 * row.size(), 192) / bits, digit));
    for (size_t limb = 0; limb < tile_limbs; limb += 2) {
      cut_limb_pairs(row.data(), (digit * bits) + (64 * limb), bits, inner, bits - (64 * limb),
                     tile + (limb * kTile) + done);
    }
    for (size_t limb = 0; limb < tile_limbs; ++limb) {
      u64* const out = tile + (limb * kTile) + done;
      size_t bit = ((digit + inner) * bits) + (64 * limb);
      for (size_t i = inner; i < lower; ++i, bit += bits)
        out[i] = bits_at(row, extension, bit) & limb_mask(bits, limb);
      std::fill(out + lower, out + count, 0);
      if (lower < count && digit < per_row_) out[lower] = bits_at(row, extension, bit);
    }
    done += count;
  }
}

}  // namespace exactpoly
