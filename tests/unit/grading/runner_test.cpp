#include "grading/programs/runner.hpp"

#include <doctest/doctest.h>

#include <future>

#include "core/error.hpp"

#ifdef __linux__
namespace lztrace::programs::runner_test {

RunResult run_script(const std::string& script, const RunLimits& limits = {}, std::string_view input = {}) {
  return run_program({.arguments = {"sh", "-c", script}, .input = input, .limits = limits});
}

bool is_running(const std::string& printed_id) {
  return std::filesystem::exists("/proc/" + std::to_string(std::stoi(printed_id)));
}

TEST_CASE("runner: streams, status and environment reach the caller") {
  const std::string bytes("a\0\xff\n", 4);
  const RunResult result = run_script("cat; echo oops >&2; exit 3", {}, bytes);
  CHECK(result.output == bytes);
  CHECK(result.errors == "oops\n");
  CHECK(result.reason == "exited with status 3");
  CHECK(run_program({.arguments = {"printenv", "HOME"}, .environment = {{"HOME", "/x"}}}).output == "/x\n");
  CHECK(run_program({.arguments = {"pwd"}, .folder = "/"}).output == "/\n");
}

TEST_CASE("runner: no shell reads the arguments, and no descriptor of ours is inherited") {
  CHECK(run_program({.arguments = {"echo", "$(id) ; *"}}).output == "$(id) ; *\n");
  CHECK(run_script("ls /proc/$$/fd; true").output == "0\n1\n2\n");
}

TEST_CASE("runner: each limit has its reason") {
  CHECK(run_script("sleep 30", {.seconds = 0.1}).reason == "ran for more than 0.1 s");
  CHECK(run_script("head -c 3000000 /dev/zero", {.output_bytes = megabyte}).reason == "wrote more than 1 MB");
  CHECK(run_script("for i in 1 2 3 4 5 6; do sleep 30 & done; wait", {.processes = 4}).reason ==
        "started more than 4 processes");
  CHECK(run_script("x=$(head -c 30000000 /dev/zero | tr '\\0' a); sleep 30", {.memory_bytes = 16 * megabyte})
            .reason == "used more than 16 MB of memory");
  CHECK(run_script("kill -SEGV $$").reason == "crashed with a segmentation fault (SIGSEGV)");
  CHECK(run_program({.arguments = {"no-such-program"}}).reason ==
        "could not start: No such file or directory");
  CHECK(run_program({.arguments = {"/etc/passwd"}}).reason == "could not start: Permission denied");
}

TEST_CASE("runner: a child in a session of its own does not outlive the run") {
  const RunResult ended = run_script("(setsid sleep 30 & echo $!)");
  CHECK(ended.succeeded());
  CHECK(ended.left_running);
  CHECK_FALSE(is_running(ended.output));

  const RunResult stopped = run_script("(setsid sleep 30 & echo $!); sleep 30", {.seconds = 0.5});
  CHECK(stopped.ending == Ending::out_of_time);
  CHECK_FALSE(is_running(stopped.output));
}

TEST_CASE("runner: a request to stop ends the program") {
  const RunResult result = run_program({.arguments = {"sleep", "30"}, .stop_requested = [] { return true; }});
  CHECK(result.ending == Ending::interrupted);
}

TEST_CASE("runner: a long standard error keeps both ends") {
  const std::string errors = run_script("echo first >&2; seq 100000 >&2").errors;
  CHECK(errors.starts_with("first\n1\n"));
  CHECK(errors.ends_with("\n100000\n"));
  CHECK(errors.size() < 20000);
}

TEST_CASE("runner: threads do not mix up their programs") {
  std::vector<std::future<std::string>> outputs;
  for (char letter = 'a'; letter <= 'p'; ++letter) {
    outputs.push_back(std::async(
        std::launch::async, [letter] { return run_script("cat", {}, std::string(99999, letter)).output; }));
  }
  for (char letter = 'a'; auto& output : outputs) CHECK(output.get() == std::string(99999, letter++));
}

TEST_CASE("runner: an unknown user is refused") {
  CHECK_THROWS_WITH_AS(find_account("no one"),
                       "there is no user 'no one' in /etc/passwd; give a name from there, or UID:GID", Error);
}

}  // namespace lztrace::programs::runner_test
#endif
