// The folders that a submission is built and run in. The submission's own folder is only read.
#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "grading/programs/runner.hpp"
#include "grading/programs/suite.hpp"

namespace lztrace::programs {

// What is the same for every submission, beyond the suite.
struct Surroundings {
  std::optional<Account> account;
  std::vector<std::filesystem::path> secrets;  // the suite and its inputs, which no scratch folder may show
  std::function<bool()> stop_requested;
};

struct OversizedSubmission : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A new folder, removed with all that is in it when this goes.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

class Workspace {
 public:
  // Makes a private copy if the suite builds, provides files or changes user.
  Workspace(const std::filesystem::path& submission, const Suite& suite, const Surroundings& surroundings);

  // Runs the build command in the private copy.
  RunResult build(const Command& command);

  // Empties the scratch folder and fills it to look like the built submission, without the files `left_out`.
  const std::filesystem::path& fresh_scratch(const std::vector<std::string>& left_out);
  RunResult run_in_scratch(const Command& command, const Placeholders& values, std::string_view input,
                           const RunLimits& limits);

  [[nodiscard]] const std::filesystem::path& built() const { return built_; }

 private:
  // Small files are copied, so that no run sees what another wrote. Programs and large things are linked.
  struct Item {
    enum class Way : std::uint8_t { folder, copy, link };
    std::filesystem::path relative;
    Way way;
  };

  [[nodiscard]] bool is_left_behind(const std::filesystem::path& path) const;
  void copy_submission();
  void plan_scratch();
  RunResult run(RunRequest request) const;

  const Suite& suite_;
  const Surroundings& surroundings_;
  std::filesystem::path submission_;
  TemporaryFolder root_;
  std::filesystem::path built_;
  std::filesystem::path scratch_;
  std::optional<std::vector<Item>> plan_;
};

// By name, without hidden files and what archivers leave behind.
std::vector<std::filesystem::directory_entry> visible_entries(const std::filesystem::path& folder);

// Replaces whatever has that name. Throws Error if it cannot.
void write_whole_file(const std::filesystem::path& path, std::string_view bytes);

// Up to `most` bytes of a regular file. Nothing for a link, a pipe or a file that is not there.
std::optional<std::string> read_regular_file(const std::filesystem::path& path, std::uint64_t most);

}  // namespace lztrace::programs
