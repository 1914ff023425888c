// Everything here runs after fork, and so keeps to system calls and the stack.
#include "grading/programs/posix/keeper.hpp"

#include "grading/programs/posix/platform.hpp"

#if LZTRACE_POSIX
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>

#include "grading/programs/posix/descendants.hpp"

namespace lztrace::programs::posix {
namespace {

// After the three standard streams.
constexpr int lifeline_descriptor = 3;
constexpr int report_descriptor = 4;

constexpr double census_interval = 0.01;
constexpr double straggler_grace = 0.25;  // seconds for helpers that end just after the program does

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void nap(int milliseconds) { poll(nullptr, 0, milliseconds); }

// Also drops the pipes of other threads' programs, which would otherwise never see their end.
void arrange_descriptors(const Launch& launch) {
  std::array wanted{launch.input, launch.output, launch.errors, launch.lifeline, launch.report};
  const int count = static_cast<int>(wanted.size());
  for (int& descriptor : wanted) descriptor = fcntl(descriptor, F_DUPFD, count);
  for (int place = 0; place < count; ++place) dup2(wanted[place], place);
  close_descriptors_from(count);
}

void lower_limit(int resource, std::uint64_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = limit.rlim_max = std::min<rlim_t>(limit.rlim_cur, most);
  setrlimit(resource, &limit);
}

// Memory is watched and not capped: Java, Go, Node and sanitizers reserve far more than they use.
void apply_limits(const RunLimits& limits) {
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_FSIZE, std::max(limits.output_bytes, limits.output_bytes + 1));
#ifdef __linux__
  // Holds a fork bomb between two censuses. The kernel counts all of the user's threads against it.
  struct sysinfo machine {};
  if (sysinfo(&machine) == 0)
    lower_limit(RLIMIT_NPROC, std::uint64_t{machine.procs} + limits.processes + 4096);
#endif
}

bool become_account(const Account& account) {
#ifdef __linux__
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
#endif
  return setgroups(0, nullptr) == 0 && setgid(account.group) == 0 && setuid(account.user) == 0;
}

[[noreturn]] void become_program(const Launch& launch, int failure_pipe) {
  setsid();  // so that kill(0, …) and the terminal stay out of its reach
  close(lifeline_descriptor);
  close(report_descriptor);
  for (int number = 1; number < NSIG; ++number) signal(number, SIG_DFL);
  sigset_t no_signals;
  sigemptyset(&no_signals);
  sigprocmask(SIG_SETMASK, &no_signals, nullptr);
  umask(022);
  apply_limits(launch.limits);

  if (chdir(launch.folder) == 0 && (!launch.account || become_account(*launch.account))) {
    // A file that we have just written is busy until another thread's keeper has dropped its descriptor.
    for (int attempt = 0; attempt < 100; ++attempt) {
      execve(launch.path, launch.arguments, launch.environment);
      if (errno != ETXTBSY) break;
      nap(10);
    }
  }
  const int failure = errno;
  _exit(write(failure_pipe, &failure, sizeof failure) < 0 ? 126 : 127);
}

std::uint64_t peak_bytes(const rusage& usage) {
#ifdef __APPLE__
  return static_cast<std::uint64_t>(usage.ru_maxrss);
#else
  return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
#endif
}

class Keeper {
 public:
  explicit Keeper(const Launch& launch) : launch_(launch) {}

  void run() {
    if (start()) {
      send_report();
      watch();
    }
    kill_all();
    report_.finished = true;
    send_report();
  }

 private:
  bool start() {
    std::array<int, 2> failure_pipe{};
    if (pipe(failure_pipe.data()) != 0) return failed_to_start(errno);
    for (const int end : failure_pipe) fcntl(end, F_SETFD, FD_CLOEXEC);
    started_ = clock_seconds();  // now: a quick program may be over before we run again
    const pid_t program = fork();
    if (program < 0) return failed_to_start(errno);
    if (program == 0) become_program(launch_, failure_pipe[1]);
    report_.program = program;
    close(failure_pipe[1]);

    int failure = 0;
    if (read(failure_pipe[0], &failure, sizeof failure) > 0) return failed_to_start(failure);
    return true;
  }

  bool failed_to_start(int failure) {
    report_.ending = Ending::not_started;
    report_.status = failure;
    return false;
  }

  void watch() {
    double next_census = started_ + census_interval;
    while (reap()) {
      const double now = clock_seconds();
      if (ended_) {
        report_.left_running = now > started_ + report_.seconds + straggler_grace;
        if (report_.left_running) return;
      } else if (now - started_ > launch_.limits.seconds) {
        return stop(Ending::out_of_time);
      }
      if (now >= next_census) {
        const Census census = visit_descendants(0);
        if (census.processes > launch_.limits.processes) return stop(Ending::too_many_processes);
        if (census.resident_bytes > launch_.limits.memory_bytes) return stop(Ending::out_of_memory);
        // On a machine with many processes a census is slow, so take fewer.
        next_census = now + std::clamp(10 * (clock_seconds() - now), census_interval, 10 * census_interval);
      }
      if (!wait_for_news()) return stop(Ending::interrupted);
    }
  }

  void stop(Ending ending) {
    report_.ending = ending;
    report_.seconds = clock_seconds() - started_;
  }

  // Collects the children that have ended. Returns whether any are left.
  bool reap() {
    for (;;) {
      int status = 0;
      rusage usage{};
      const pid_t child = wait4(-1, &status, WNOHANG, &usage);
      if (child <= 0) return child == 0;
      if (child == report_.program) note_end(status, usage);
    }
  }

  void note_end(int status, const rusage& usage) {
    ended_ = true;
    report_.status = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    stop(WIFSIGNALED(status) ? Ending::crashed : Ending::exited);

    // A peak between two censuses shows here. A child's peak starts from ours, which is not its fault.
    rusage own{};
    getrusage(RUSAGE_SELF, &own);
    const std::uint64_t inherited = peak_bytes(own) + megabyte;
    if (peak_bytes(usage) > std::max(launch_.limits.memory_bytes, inherited)) stop(Ending::out_of_memory);
  }

  // Sleeps until a child ends or a census is due. Returns false once the lifeline has closed.
  static bool wait_for_news() {
    sigset_t all_but_child;
    sigfillset(&all_but_child);
    sigdelset(&all_but_child, SIGCHLD);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(lifeline_descriptor, &readable);
    const timespec interval{0, static_cast<long>(census_interval * 1e9)};
    return pselect(lifeline_descriptor + 1, &readable, nullptr, nullptr, &interval, &all_but_child) <= 0;
  }

  // Whatever survives a round is orphaned by it and becomes our child, so no children means no descendants.
  void kill_all() const {
    if (report_.program > 0) kill(-report_.program, SIGKILL);
    const double give_up = clock_seconds() + 10;  // a set-user-id program may be beyond our signals
    while (clock_seconds() < give_up) {
      pid_t child = 0;
      while ((child = waitpid(-1, nullptr, WNOHANG)) > 0) continue;
      if (child < 0) return;
      visit_descendants(SIGKILL);
      nap(1);
    }
  }

  void send_report() const {
    // If this fails lztrace is gone, and the lifeline says so too.
    [[maybe_unused]] const ssize_t written = write(report_descriptor, &report_, sizeof report_);
  }

  const Launch& launch_;
  KeeperReport report_;
  double started_ = 0;
  bool ended_ = false;
};

}  // namespace

void close_descriptors_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  const int end = static_cast<int>(std::min<rlim_t>(limit.rlim_cur, 16384));
  for (int descriptor = first; descriptor < end; ++descriptor) close(descriptor);
}

void become_keeper(const Launch& launch) {
  arrange_descriptors(launch);
  setsid();
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0);
#endif
  struct sigaction wake {};
  wake.sa_handler = [](int) {};
  sigaction(SIGCHLD, &wake, nullptr);
  Keeper(launch).run();
  _exit(0);
}

}  // namespace lztrace::programs::posix
#endif
