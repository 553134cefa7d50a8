#include "support/memory.hpp"

#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <limits>
#include <memory>
#include <new>

namespace exactpoly {
namespace {

constexpr size_t kVectorAlignment = 64;
constexpr size_t kHugePage = size_t{2} << 20;
constexpr size_t kSmallestKeptBytes = size_t{32} << 10;  // malloc reuses smaller blocks well

std::atomic<size_t> memory_limit{std::numeric_limits<size_t>::max() / 4};

struct Block {
  void* data = nullptr;
  size_t bytes = 0;
};

// Freed blocks, oldest first. It has no destructor, since a thread may outlive static ones.
class KeptBlocks {
 public:
  [[nodiscard]] size_t bytes() const { return bytes_; }

  Block take(size_t bytes) {
    for (size_t index = count_; index-- > 0;) {
      const size_t size = blocks_[index].bytes;
      if (size >= bytes && size - bytes <= bytes / 4) return remove(index);
    }
    return {};
  }

  void keep(Block block) {
    if (count_ == blocks_.size()) std::free(remove(0).data);
    blocks_[count_++] = block;
    bytes_ += block.bytes;
  }

  void shrink_to(size_t bytes) {
    while (bytes_ > bytes) std::free(remove(0).data);
  }

 private:
  Block remove(size_t index) {
    const Block block = blocks_[index];
    for (--count_; index < count_; ++index) blocks_[index] = blocks_[index + 1];
    bytes_ -= block.bytes;
    return block;
  }

  std::array<Block, 32> blocks_{};
  size_t count_ = 0;
  size_t bytes_ = 0;
};

constinit KeptBlocks kept;

size_t kept_allowance() { return std::min(Buffer::kMostKeptBytes, memory_limit / 16); }

Block allocate(size_t bytes) {
  const size_t alignment = bytes >= kHugePage ? kHugePage : kVectorAlignment;
  Block block{.bytes = round_up(std::max<size_t>(bytes, 1), kVectorAlignment)};
#ifndef __SANITIZE_ADDRESS__  // which would not see a write into the slack
  // Slack to align in costs far less time than asking for alignment.
  if (block.bytes < kSmallestKeptBytes)
    return {.data = std::malloc(block.bytes + kVectorAlignment), .bytes = block.bytes};
#endif
  if (posix_memalign(&block.data, alignment, block.bytes) != 0) return {};
#ifdef MADV_HUGEPAGE
  if (alignment == kHugePage) madvise(block.data, block.bytes, MADV_HUGEPAGE);
#endif
  return block;
}

}  // namespace

void set_memory_limit(size_t bytes) {
  memory_limit = std::min(bytes, std::numeric_limits<size_t>::max() / 4);
  const std::scoped_lock lock(cache_mutex());
  kept.shrink_to(kept_allowance());
}

void require_memory(u128 bytes) {
  if (bytes > memory_limit) throw SizeError("the result would pass the memory limit");
}

std::mutex& cache_mutex() {
  static auto* const mutex = new std::mutex;
  static const int kForkHandlers =
      pthread_atfork([] { mutex->lock(); }, [] { mutex->unlock(); }, [] { mutex->unlock(); });
  static_cast<void>(kForkHandlers);
  return *mutex;
}

Buffer::Buffer(size_t bytes) {
  require_memory(bytes);
  Block block;
  if (bytes >= kSmallestKeptBytes) {
    const std::scoped_lock lock(cache_mutex());
    block = kept.take(bytes);
  }
  if (block.data == nullptr) block = allocate(bytes);
  if (block.data == nullptr) {
    const std::scoped_lock lock(cache_mutex());
    kept.shrink_to(0);
    block = allocate(bytes);
  }
  if (block.data == nullptr) throw std::bad_alloc();
  data_ = allocation_ = block.data;
  bytes_ = block.bytes;
  size_t room = bytes_ + kVectorAlignment;
  std::align(kVectorAlignment, bytes_, data_, room);
}

Buffer::~Buffer() {
  const size_t allowance = kept_allowance();
  if (bytes_ < kSmallestKeptBytes || bytes_ > allowance) {
    std::free(allocation_);
    return;
  }
  const std::scoped_lock lock(cache_mutex());
  kept.shrink_to(allowance - bytes_);
  kept.keep({.data = allocation_, .bytes = bytes_});
}

size_t Buffer::kept_bytes() {
  const std::scoped_lock lock(cache_mutex());
  return kept.bytes();
}

}  // namespace exactpoly
