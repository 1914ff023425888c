#include "cli/commands.hpp"

#include <algorithm>
#include <vector>

namespace lztrace::cli {

// A command whose file is not in the build is left out.
[[gnu::weak]] int table_command(CommandLine& line);
[[gnu::weak]] int view_command(CommandLine& line);
[[gnu::weak]] int compare_command(CommandLine& line);
[[gnu::weak]] int figure_command(CommandLine& line);
[[gnu::weak]] int exercise_command(CommandLine& line);
[[gnu::weak]] int check_command(CommandLine& line);
[[gnu::weak]] int grade_command(CommandLine& line);
[[gnu::weak]] int manual_command(CommandLine& line);

std::span<const Command> all_commands() {
  static const std::vector<Command> commands = [] {
    std::vector<Command> all = {
        {"table", "Print the table that a handout would", table_command},
        {"trace", "Write every step as JSON", trace_command},
        {"view", "Step through it in the browser", view_command},
        {"tokens", "Print the tokens on one line", tokens_command},
        {"encode", "Compress a file in a preset's file format", encode_command},
        {"decode", "Restore a file from a preset's file format", decode_command},
        {"compare", "Measure every preset on one file", compare_command},
        {"figure", "Draw the trie, tree or window at a step", figure_command},
        {"exercise", "Make exercises with answer keys", exercise_command},
        {"check", "Mark an answer worked on paper", check_command},
        {"grade", "Test a student's encoder and decoder programs", grade_command},
        {"presets", "List the presets, or print one's conventions", presets_command},
        {"manual", "Write the man page or a shell's completions", manual_command},
    };
    std::erase_if(all, [](const Command& command) { return command.run == nullptr; });
    return all;
  }();
  return commands;
}

}  // namespace lztrace::cli
