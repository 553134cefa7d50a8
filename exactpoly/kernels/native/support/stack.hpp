// The kernels keep their tiles on the stack, and a caller's thread may have a very small one.
#pragma once

#include <functional>

namespace exactpoly {

// Whether this thread has enough left for any kernel.
bool has_stack_room();

// Waits for work() on a thread with a stack of the usual size, and throws what it throws.
void run_on_new_stack(const std::function<void()>& work);

}  // namespace exactpoly
