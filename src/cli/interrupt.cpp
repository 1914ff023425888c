#include "cli/interrupt.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace lztrace::cli {
namespace {

// A signal handler can reach only globals, and may rely only on lock-free atomics.
std::array<std::atomic<const char*>, 4096> scratch_files{};
std::atomic<int> deferring{0};
std::atomic<int> deferred_signal{0};

void end_by_signal(int number) {
  for (const std::atomic<const char*>& path : scratch_files) {
    if (const char* name = path.load())
      std::remove(name);  // NOLINT(bugprone-signal-handler): it only unlinks
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void on_signal(int number) {
  if (deferring == 0) return end_by_signal(number);
  deferred_signal = number;
}

void handle_signal(int number) {
  // A signal that the caller ignores, as nohup does, stays ignored.
  if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);
}

void exchange_scratch_file(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : scratch_files) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

void install_interrupt_handlers() {
  handle_signal(SIGINT);
  handle_signal(SIGTERM);
#ifdef SIGHUP
  handle_signal(SIGHUP);
  handle_signal(SIGPIPE);
  std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size is a failed write, like a full disk
#endif
}

void remove_on_interrupt(const std::string& path) { exchange_scratch_file(nullptr, path.c_str()); }
void keep_on_interrupt(const std::string& path) { exchange_scratch_file(path.c_str(), nullptr); }

DeferredInterrupt::DeferredInterrupt() { ++deferring; }

DeferredInterrupt::~DeferredInterrupt() {
  if (--deferring == 0 && requested()) end_by_signal(deferred_signal);
}

bool DeferredInterrupt::requested() { return deferred_signal != 0; }

}  // namespace lztrace::cli
