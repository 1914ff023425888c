// Writes the definition of character_runs() to the file named by its argument.
#include <fstream>
#include <utility>

#include "core/unicode.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ofstream out(argv[1], std::ios::binary);
  out << "#include \"wasm/character_table.hpp\"\n"
         "static const lztrace::wasm::CharacterRun runs[] = {\n";
  std::pair<int, int> previous{-1, -1};
  for (char32_t character = 0; character <= 0x10FFFF; ++character) {
    const std::pair current{lztrace::character_width(character),
                            static_cast<int>(lztrace::character_class(character))};
    if (current == previous) continue;
    out << '{' << static_cast<unsigned>(character) << ',' << current.first << ',' << current.second << "},\n";
    previous = current;
  }
  out << "};\n"
         "std::span<const lztrace::wasm::CharacterRun> lztrace::wasm::character_runs() { return runs; }\n";
  return out.flush() ? 0 : 1;
}
