// Leaves nothing behind when the user presses Ctrl-C or the process is told to end.
#pragma once

#include <string>

namespace lztrace::cli {

void install_interrupt_handlers();

// The file is removed if a signal arrives before keep_on_interrupt. `path` must stay as it is until then.
void remove_on_interrupt(const std::string& path);
void keep_on_interrupt(const std::string& path);

// While one of these exists a signal only sets requested(), so that work such as running students' programs
// can be wound up. The destructor then ends the process by that signal.
class DeferredInterrupt {
 public:
  DeferredInterrupt();
  DeferredInterrupt(const DeferredInterrupt&) = delete;
  ~DeferredInterrupt();

  static bool requested();
};

}  // namespace lztrace::cli
