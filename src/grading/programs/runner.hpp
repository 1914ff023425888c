// Runs another program under limits. The code behind it, in posix/, is all of the project's POSIX code; on
// other systems these functions throw Error. The limits catch accidents: this is not a security sandbox.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lztrace::programs {

inline constexpr std::uint64_t megabyte = std::uint64_t{1} << 20;

struct RunLimits {
  double seconds = 10;                          // on the clock
  std::uint64_t memory_bytes = 512 * megabyte;  // in use by all of its processes, not merely reserved
  std::uint64_t output_bytes = 64 * megabyte;   // on its two streams together, and in any one file
  unsigned processes = 64;                      // at one time; threads are not counted
};

struct Account {
  std::uint32_t user = 0;
  std::uint32_t group = 0;
};

struct RunRequest {
  std::vector<std::string> arguments;  // no shell reads them; a first word with no slash is sought on PATH
  std::filesystem::path folder;        // where it starts; empty for our own folder
  std::string_view input;              // its standard input, which is a regular file
  RunLimits limits;
  std::vector<std::pair<std::string, std::string>> environment;  // on top of ours
  std::optional<Account> account;
  bool watch_folder = false;             // the folder's growth counts as output too
  std::function<bool()> stop_requested;  // asked often; give it cli::DeferredInterrupt::requested
};

enum class Ending : std::uint8_t {
  exited,
  not_started,
  crashed,
  out_of_time,
  out_of_memory,
  too_much_output,
  too_many_processes,
  interrupted,
};

struct RunResult {
  Ending ending = Ending::exited;
  int status = 0;             // the exit status, or the signal if it crashed
  std::string output;         // standard output
  std::string errors;         // standard error; of a long one, the start and the end
  double seconds = 0;         // on the clock
  bool left_running = false;  // it ended and some of its processes did not, so they were killed
  std::string reason;         // unless it succeeded, to follow its name: "ran for more than 10 s"

  [[nodiscard]] bool succeeded() const { return ending == Ending::exited && status == 0; }
};

// May be called from several threads. When it returns, every process that the program started is gone (on
// Linux; elsewhere, every one that stayed in its process group). Throws Error only if the system fails us.
RunResult run_program(const RunRequest& request);

// Starts a program that is meant to outlive us, such as a browser. Returns false if it could not start.
bool start_and_leave(const std::vector<std::string>& arguments);

// The executable file that a shell would run for this name, with our PATH unless another is given.
std::optional<std::filesystem::path> find_program(const std::string& name, const char* search_path = nullptr);

// Our PATH without the folders that are closed to other users, such as those in root's home.
std::string public_search_path();

// "a segmentation fault (SIGSEGV)"
std::string describe_signal(int signal);

// From a name in /etc/passwd, "UID" or "UID:GID". Throws Error if there is none or we may not become it.
Account find_account(const std::string& name);

// Makes the account the owner of a folder and all that is in it. Links are not followed.
void give_folder(const std::filesystem::path& folder, const Account& account);

}  // namespace lztrace::programs
