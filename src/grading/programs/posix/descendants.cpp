#include "grading/programs/posix/descendants.hpp"

#ifdef __linux__
#include <dirent.h>
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <csignal>
#include <optional>
#include <string_view>

namespace lztrace::programs::posix {
namespace {

struct ProcessStatus {
  bool alive = false;
  pid_t parent = 0;
  std::uint64_t started = 0;  // in ticks since boot
  std::uint64_t resident_pages = 0;
};

std::uint64_t leading_number(std::string_view text) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// The fields are numbered as in proc(5). The second, the name, may hold any character.
ProcessStatus parse_status(std::string_view line) {
  ProcessStatus status;
  std::size_t space = line.find(' ', line.rfind(')'));
  for (int field = 3; field <= 24 && space != std::string_view::npos; ++field) {
    const std::string_view value = line.substr(space + 1);
    if (field == 3) status.alive = !value.starts_with('Z');
    if (field == 4) status.parent = static_cast<pid_t>(leading_number(value));
    if (field == 22) status.started = leading_number(value);
    if (field == 24) status.resident_pages = leading_number(value);
    space = line.find(' ', space + 1);
  }
  return status;
}

std::optional<ProcessStatus> read_status(int proc, pid_t process) {
  std::array<char, 32> path{};
  char* const after_number = std::to_chars(path.data(), path.data() + 16, process).ptr;
  std::string_view("/stat").copy(after_number, 5);
  const int file = openat(proc, path.data(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return std::nullopt;
  std::array<char, 1024> line{};
  const ssize_t size = read(file, line.data(), line.size());
  close(file);
  if (size <= 0) return std::nullopt;
  return parse_status({line.data(), static_cast<std::size_t>(size)});
}

// Climbs towards the first process, and gives up at one that is older than the ancestor.
bool descends_from(int proc, std::optional<ProcessStatus> status, pid_t ancestor, std::uint64_t its_start) {
  while (status && status->started >= its_start) {
    if (status->parent == ancestor) return true;
    status = read_status(proc, status->parent);
  }
  return false;
}

// readdir would allocate.
template <typename Visit>
void for_each_process(int proc, Visit visit) {
  alignas(dirent64) std::array<char, 8192> entries{};
  long size = 0;
  while ((size = syscall(SYS_getdents64, proc, entries.data(), entries.size())) > 0) {
    for (long offset = 0; offset < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + offset);
      if (const auto process = static_cast<pid_t>(leading_number(entry->d_name))) visit(process);
      offset += entry->d_reclen;
    }
  }
}

}  // namespace

Census visit_descendants(int signal) {
  Census census;
  const int proc = open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (proc < 0) return census;
  const pid_t self = getpid();
  const std::uint64_t own_start = read_status(proc, self).value_or(ProcessStatus{}).started;
  for_each_process(proc, [&](pid_t process) {
    const auto status = read_status(proc, process);
    if (!descends_from(proc, status, self, own_start)) return;
    if (signal != 0) kill(process, signal);  // a zombie too, as its other threads may live on
    if (status->alive) ++census.processes;
    census.resident_bytes += status->resident_pages * static_cast<std::uint64_t>(getpagesize());
  });
  close(proc);
  return census;
}

}  // namespace lztrace::programs::posix
#else
lztrace::programs::posix::Census lztrace::programs::posix::visit_descendants(int) { return {}; }
#endif
