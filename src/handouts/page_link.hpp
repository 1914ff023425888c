// Two ways to send someone to a trace: a link into the page, and a command line.
#pragma once

#include <string>
#include <string_view>

#include "core/convention_flags.hpp"
#include "trace/job.hpp"

namespace lztrace {

struct PageView {
  std::string step;  // a number, "end", or empty for the start
  bool predict = false;
};

// `BASE#preset=lzw&text=abababa&direction=decode&step=3`, with the conventions that differ from the preset's.
// Job::file goes in as `hex`, which the page takes for plain input in either direction.
std::string page_link(std::string_view base, const Job& job, const PageView& view = {});

// `lztrace table -p lzw --text abababa`, for a POSIX shell. Job::file is piped in from printf.
std::string table_command_line(const Job& job);

// `--first-free 257`
std::string convention_flag(const ConventionChange& change);

// The text as one word of a shell command, on one line and without control characters.
std::string shell_word(std::string_view text);

}  // namespace lztrace
