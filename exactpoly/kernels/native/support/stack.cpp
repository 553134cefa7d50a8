#include "support/stack.hpp"

#include <pthread.h>

#include <bit>
#include <cstdint>
#include <exception>
#include <new>
#include <system_error>
#include <thread>

#include "support/workers.hpp"

namespace exactpoly {
namespace {

constexpr size_t kKernelStackBytes = size_t{384} << 10;  // about twice the deepest chain of calls

// The lowest address of this thread's stack, or 1 if that is not known.
std::uintptr_t find_stack_end() {
#ifdef __APPLE__
  return std::bit_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#else
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 1;
  void* end = nullptr;
  size_t bytes = 0;
  pthread_attr_getstack(&attributes, &end, &bytes);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<std::uintptr_t>(end);  // NOLINT(*-reinterpret-cast)
#endif
}

}  // namespace

bool has_stack_room() {
  thread_local std::uintptr_t end = 0;
  if (end == 0) end = find_stack_end();
  // NOLINTNEXTLINE(*-reinterpret-cast)
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - end >= kKernelStackBytes;
}

void run_on_new_stack(const std::function<void()>& work) {
  const bool is_confined = available_threads() == 1;
  std::exception_ptr failure;
  try {
    std::thread([&] {
      confine_to_this_thread(is_confined);
      try {
        work();
      } catch (...) {
        failure = std::current_exception();
      }
    }).join();
  } catch (const std::system_error&) {
    throw std::bad_alloc();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace exactpoly
