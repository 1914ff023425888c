// The processes below this one, from Linux's /proc. Elsewhere none are found.
// Nothing here allocates, so it may run between fork and exit in a program that has threads.
#pragma once

#include <cstdint>

namespace lztrace::programs::posix {

struct Census {
  unsigned processes = 0;
  std::uint64_t resident_bytes = 0;
};

// Counts the living descendants, and sends each of them `signal` unless that is 0.
Census visit_descendants(int signal);

}  // namespace lztrace::programs::posix
