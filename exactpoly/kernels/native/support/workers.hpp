// Long loops, cut into pieces that threads share and between which an interrupt is seen.
//
// Threads live for one loop. That costs tens of microseconds, and leaves nothing to go wrong at a
// fork or at exit. Costs are rough counts of processor cycles.
#pragma once

#include <functional>

#include "support/words.hpp"

namespace exactpoly {

void set_thread_count(size_t count);

// The threads that a loop started here would get: one, if this is already a shared piece.
size_t available_threads();

// Keeps the loops that this thread starts on this thread, or stops doing so. Returns what held
// before.
bool confine_to_this_thread(bool confined);

// `check` is called now and then on the thread that started a loop, and throws to stop it.
void set_interrupt_check(void (*check)());

// For a long loop that cannot be shared: throws if the work should stop. Cheap enough to call
// every few microseconds.
void check_interrupt();

inline constexpr size_t kPieceCycles = 200'000;

namespace detail {
void share_range(size_t count, size_t cycles_each, const std::function<void(Range)>& body);
size_t jobs_side_by_side(size_t count, size_t cycles_each);
}  // namespace detail

// Calls body(range) on disjoint ranges that cover 0, ..., count - 1, in no fixed order. The first
// exception stops the loop and is thrown again here.
template <class Body>
void for_each_range(size_t count, size_t cycles_each, const Body& body) {
  if (wide_product(count, cycles_each) <= kPieceCycles) {
    body(Range{.begin = 0, .end = count});
  } else {
    detail::share_range(count, cycles_each, std::cref(body));
  }
}

// Calls body(index) for each index below count.
template <class Body>
void for_each_index(size_t count, size_t cycles_each, const Body& body) {
  for_each_range(count, cycles_each, [&](Range range) {
    for (size_t index = range.begin; index < range.end; ++index) body(index);
  });
}

// The same, for jobs that hold shared loops of their own. Jobs that are very long, or would leave a
// thread idle, run one after another, so that those inner loops get the threads.
template <class Body>
void for_each_job(size_t count, size_t cycles_each, const Body& body) {
  const size_t shared =
      cycles_each > kPieceCycles ? detail::jobs_side_by_side(count, cycles_each) : count;
  for_each_index(shared, cycles_each, body);
  for (size_t index = shared; index < count; ++index) body(index);
}

}  // namespace exactpoly
