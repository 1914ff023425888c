// What standard C++ cannot say about the standard streams.
#pragma once

#include <cstdio>
#include <string_view>

namespace lztrace::cli {

bool is_terminal(std::FILE* stream);

// False when NO_COLOR is set or the terminal is a dumb one. Colour also needs is_terminal.
bool colour_allowed();

void use_binary_standard_streams();

// "lztrace: warning: …" on standard error.
void warn(std::string_view message);

}  // namespace lztrace::cli
