// The keeper is a process that stands between lztrace and one program. Orphans fall to it, so that nothing
// escapes by setsid or a double fork, and it cleans up even if lztrace is killed outright.
#pragma once

#include <optional>

#include "grading/programs/runner.hpp"

namespace lztrace::programs::posix {

// Made ready before fork, because the child of a program with threads may not allocate.
struct Launch {
  const char* path = nullptr;
  char* const* arguments = nullptr;
  char* const* environment = nullptr;
  const char* folder = nullptr;
  RunLimits limits;
  std::optional<Account> account;

  int input = -1;
  int output = -1;
  int errors = -1;
  int lifeline = -1;  // a pipe that is never written: when it closes, the program is stopped
  int report = -1;
};

// Sent once when the program has started, and again when all of its processes are gone.
struct KeeperReport {
  int program = 0;  // its process id, and so its group's
  bool finished = false;
  Ending ending = Ending::exited;
  int status = 0;  // as in RunResult; errno if it did not start
  double seconds = 0;
  bool left_running = false;
};

[[noreturn]] void become_keeper(const Launch& launch);

void close_descriptors_from(int first);

}  // namespace lztrace::programs::posix
