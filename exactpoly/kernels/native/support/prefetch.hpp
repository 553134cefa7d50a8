// Asking for memory before a loop reaches it. A loop that computes much for each word it reads does
// not run far enough ahead for the processor to do that by itself.
#pragma once

#include <cstdint>

#include "support/words.hpp"

namespace exactpoly {

// Fetches what lies a fixed way past `count` words. That may be past the end of their array: a
// prefetch never faults, and the address is an integer so that forming it is defined.
template <class Word>
[[gnu::always_inline]] inline void prefetch_beyond(const Word* words, size_t count = 1) {
  constexpr size_t kAheadBytes = 2048;
  constexpr size_t kLineBytes = 64;
  // NOLINTBEGIN(*-reinterpret-cast, *-no-int-to-ptr)
  const auto ahead = reinterpret_cast<std::uintptr_t>(words) + kAheadBytes;
  for (size_t at = 0; at < count * sizeof(Word); at += kLineBytes)
    __builtin_prefetch(reinterpret_cast<const void*>(ahead + at));
  // NOLINTEND(*-reinterpret-cast, *-no-int-to-ptr)
}

}  // namespace exactpoly
