#include "support/workers.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <thread>
#include <utility>
#include <vector>

namespace exactpoly {
namespace {

constexpr size_t kCyclesPerThread = 400'000;      // less work does not repay starting a thread
constexpr size_t kUnevenJobCycles = 4'000'000;    // above this, an idle thread is worth avoiding
constexpr size_t kLongestJobCycles = 60'000'000;  // keeps the wait for an interrupt short
constexpr auto kInterruptPeriod = std::chrono::milliseconds(50);

std::atomic<size_t> thread_count{1};
std::atomic<void (*)()> interrupt_check{nullptr};
thread_local bool sharing = false;

class SharedLoop {
 public:
  SharedLoop(size_t count, size_t grain, const std::function<void(Range)>& body)
      : count_(count), grain_(grain), body_(&body) {}

  void work(bool started_here) noexcept {
    try {
      while (!failed_) {
        const size_t begin = next_.fetch_add(grain_);
        if (begin >= count_) return;
        (*body_)({.begin = begin, .end = std::min(count_, begin + grain_)});
        if (started_here) check_interrupt();
      }
    } catch (...) {
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  void share(size_t threads) {
    std::vector<std::thread> helpers;
    try {
      while (helpers.size() + 1 < threads) {
        helpers.emplace_back([this] {
          sharing = true;
          work(false);
        });
      }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the job
    }
    const bool was_sharing = sharing;
    sharing = was_sharing || !helpers.empty();
    work(true);
    sharing = was_sharing;
    for (std::thread& helper : helpers) helper.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  size_t count_;
  size_t grain_;
  const std::function<void(Range)>* body_;
  std::atomic<size_t> next_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr failure_;
};

}  // namespace

void set_thread_count(size_t count) {
  require(count >= 1, "the number of threads must be at least 1");
  thread_count = count;
}

size_t available_threads() { return sharing ? 1 : thread_count.load(); }

bool confine_to_this_thread(bool confined) { return std::exchange(sharing, confined); }

void set_interrupt_check(void (*check)()) { interrupt_check = check; }

void check_interrupt() {
  thread_local std::chrono::steady_clock::time_point last_check;
  const auto now = std::chrono::steady_clock::now();
  if (now - last_check < kInterruptPeriod) return;
  last_check = now;
  if (auto* const check = interrupt_check.load()) check();
}

void detail::share_range(size_t count, size_t cycles_each, const std::function<void(Range)>& body) {
  const size_t grain = divide_up(kPieceCycles, cycles_each);
  const u128 worthwhile = wide_product(count, cycles_each) / kCyclesPerThread;
  const size_t most = std::min(available_threads(), divide_up(count, grain));
  SharedLoop(count, grain, body).share(worthwhile < most ? low_word(worthwhile) : most);
}

size_t detail::jobs_side_by_side(size_t count, size_t cycles_each) {
  if (count == 1 || cycles_each > kLongestJobCycles) return 0;
  const size_t threads = available_threads();
  return cycles_each > kUnevenJobCycles && count < 8 * threads ? count - (count % threads) : count;
}

}  // namespace exactpoly
