// Large buffers: checked against the memory limit, on huge pages, and kept for reuse.
#pragma once

#include <mutex>
#include <stdexcept>
#include <utility>

#include "support/words.hpp"

namespace exactpoly {

// Python sees this as exactpoly.SizeError.
class SizeError : public std::overflow_error {
 public:
  using std::overflow_error::overflow_error;
};

void set_memory_limit(size_t bytes);

// Throws SizeError if a job that needs this much would pass the limit.
void require_memory(u128 bytes);

// Guards everything that the core keeps between calls. It is never held across a fork.
std::mutex& cache_mutex();

// Uninitialised memory, aligned for any vector. Faulting in fresh pages can cost more than the
// transform that fills them, so a freed buffer waits for the next request of about its size.
class Buffer {
 public:
  // The most that waits in all, and never more than a sixteenth of the memory limit.
  static constexpr size_t kMostKeptBytes = size_t{256} << 20;

  Buffer() = default;
  explicit Buffer(size_t bytes);
  Buffer(Buffer&& other) noexcept { *this = std::move(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(allocation_, other.allocation_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer();

  template <class T>
  [[nodiscard]] T* as() const {
    return static_cast<T*>(data_);
  }
  [[nodiscard]] size_t bytes() const { return bytes_; }

  static size_t kept_bytes();

 private:
  void* allocation_ = nullptr;
  void* data_ = nullptr;  // its first aligned address
  size_t bytes_ = 0;
};

}  // namespace exactpoly
