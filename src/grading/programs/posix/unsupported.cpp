// The runner on a system without POSIX processes.
#include "grading/programs/posix/platform.hpp"

#if !LZTRACE_POSIX
#include "core/error.hpp"
#include "grading/programs/runner.hpp"

namespace lztrace::programs {
namespace {

[[noreturn]] void refuse_to_run() {
  throw Error("running other programs needs Linux or macOS; on Windows, use lztrace under WSL");
}

}  // namespace

RunResult run_program(const RunRequest&) { refuse_to_run(); }
bool start_and_leave(const std::vector<std::string>&) { return false; }
std::optional<std::filesystem::path> find_program(const std::string&, const char*) { return std::nullopt; }
std::string public_search_path() { return ""; }
std::string describe_signal(int signal) { return "signal " + std::to_string(signal); }
Account find_account(const std::string&) { refuse_to_run(); }
void give_folder(const std::filesystem::path&, const Account&) { refuse_to_run(); }

}  // namespace lztrace::programs
#endif
