#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "core/error.hpp"
#include "fuzzing/targets.hpp"

namespace lztrace::fuzzing {

TEST_CASE("every fuzzing target accepts its seeds") {
  for (const Target& target : all_targets()) {
    for (const std::string& seed : target.seeds) {
      INFO(target.name, ": ", printable(seed.substr(0, 200)));
      CHECK_NOTHROW(target.run(seed));
    }
  }
}

TEST_CASE("the inputs kept from fuzzing are handled or refused") {
  const std::filesystem::path corpus = LZTRACE_FUZZ_CORPUS;
  int replayed = 0;
  for (const Target& target : all_targets()) {
    if (!std::filesystem::exists(corpus / target.name)) continue;
    for (const auto& entry : std::filesystem::directory_iterator(corpus / target.name)) {
      INFO(entry.path().string());
      std::ifstream file(entry.path(), std::ios::binary);
      const std::string input(std::istreambuf_iterator<char>(file), {});
      try {
        target.run(input);
      } catch (const Error& refusal) {
        CHECK(std::string_view(refusal.what()).find('\n') == std::string_view::npos);
      }
      ++replayed;
    }
  }
  // Which also shows that no folder is named for a target that has gone.
  const std::filesystem::recursive_directory_iterator all(corpus);
  CHECK(replayed ==
        std::count_if(begin(all), end(all), [](const auto& entry) { return entry.is_regular_file(); }));
}

}  // namespace lztrace::fuzzing
