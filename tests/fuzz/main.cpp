// libFuzzer's entry points. LZTRACE_FUZZ_TARGET picks the target; without it, this lists them.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "core/error.hpp"
#include "fuzzing/targets.hpp"

namespace {

lztrace::fuzzing::Target chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*words*/) {
  const char* name = std::getenv("LZTRACE_FUZZ_TARGET");
  for (const lztrace::fuzzing::Target& target : lztrace::fuzzing::all_targets()) {
    if (name == nullptr) std::cout << target.name << std::endl;
    if (name != nullptr && target.name == name) chosen = target;
  }
  if (!chosen.run) std::_Exit(name == nullptr ? 0 : 2);

  if (const char* folder = std::getenv("LZTRACE_FUZZ_SEEDS")) {
    for (std::size_t i = 0; i < chosen.seeds.size(); ++i) {
      std::ofstream(std::filesystem::path(folder) / ("seed-" + std::to_string(i)), std::ios::binary)
          << chosen.seeds[i];
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    chosen.run({reinterpret_cast<const char*>(data), size});
  } catch (const lztrace::Error&) {
    // A clear refusal is right for most of what is tried.
  }
  return 0;
}
