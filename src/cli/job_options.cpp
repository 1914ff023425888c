#include "cli/job_options.hpp"

#include <fmt/format.h>

#include "cli/input_file.hpp"
#include "cli/terminal.hpp"
#include "core/error.hpp"

namespace lztrace::cli {

JobOptions::JobOptions(CommandLine& line) : presets_(declare_input(line)) {}

CommandLine& JobOptions::declare_input(CommandLine& line) {
  line.group("Input");
  line.positional("FILE", path_,
                  "The input, or with --decode what to decode; - or a pipe for standard input");
  line.option("--text", "STRING", job_.text, "The input as text; with --decode, its encoding is decoded");
  line.option("--numbers", "LIST", job_.numbers, "Symbols that are integers, such as \"39 39 126\"");
  line.option("--weights", "LIST", job_.weights, "Huffman: counts or probabilities, such as a=45,b=13");
  line.option("--codes", "LIST", job_.codes, "Huffman: a finished code, such as a=0,b=10,c=11");
  line.flag("--decode", decode_, "Show the decoder");
  line.option("--tokens", "STRING", job_.tokens,
              "What to decode, such as \"0 2 1\" or \"(0,a)(1,b)\"; for Huffman, bits");
  line.option("--bits", "STRING", job_.bits, "What to decode, as 0 and 1; the conventions must give widths");
  line.flag("--bytes", job_.bytes, "Read the input as exact bytes, as course presets always do");
  line.number("--max-steps", job_.options.max_steps, 1, limits::traced_symbols,
              "Stop soon after this many steps; the input may then be any size");
  return line;
}

bool JobOptions::names_input() const {
  return path_ || job_.text || job_.numbers || job_.weights || job_.codes || job_.tokens || job_.bits;
}

Job JobOptions::job() const {
  Job job = job_;
  job.preset = presets_.preset();
  job.encoding = presets_.encoding();
  job.direction = decode_ ? Direction::decode : Direction::encode;

  // A Huffman decoder that has been told only the code still needs its bits.
  const bool lacks_input =
      !names_input() || (decode_ && !job.text && !job.numbers && !job.tokens && !job.bits);
  if (!path_ && (!lacks_input || is_terminal(stdin))) return job;

  InputFile file(path_.value_or("-"));
  job.file_name = file.name();
  job.options.file_mode = file.mode();
  if (const Preset* recognised = recognise_format(file.peek(4));
      recognised != nullptr && decode_ && !presets_.names_preset()) {
    job.preset = presets_.preset(recognised->name);
  }
  job.file =
      read_all(file, decode_ ? limits::traced_file_bytes + 1 : bytes_enough_for(job.options.max_symbols));
  return job;
}

Trace JobOptions::trace() const {
  const Job given = job();
  try {
    Trace trace = run_job(given);
    for (const Trace* stage = &trace; stage != nullptr; stage = stage->next_stage.get()) {
      for (const std::string& warning : stage->warnings) warn(warning);
    }
    return trace;
  } catch (const FileError& error) {
    throw Error(fmt::format("{}, {}", given.file_name, error.what()));
  }
}

void add_output_option(CommandLine& line, std::optional<std::string>& path) {
  line.option("-o,--output", "FILE", path, "Write to this file, not to standard output");
}

}  // namespace lztrace::cli
