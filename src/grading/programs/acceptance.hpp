// Whether a student's file is a right one. A format often allows more than the one file that we write.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "grading/paper/check.hpp"
#include "grading/programs/coding.hpp"

namespace lztrace::programs {

struct Encodings {
  std::string_view plain;
  std::string_view ours;
  std::string_view theirs;
};

// Nothing if their file is wrong; otherwise a remark on how it differs, which may be empty.
// With `exact` only the bits that mean nothing, such as padding, may differ.
std::optional<std::string> accept_encoding(const Coding& coding, const Encodings& files, bool exact);

// What our decoder makes of a file that may be wrong. It gives up on a text far longer than `expected_size`.
struct Reading {
  std::string text;
  std::string error;  // empty if it read the whole file
};
Reading read_their_file(const Coding& coding, std::string_view file, std::size_t expected_size);
Trace trace_their_file(const Coding& coding, std::string_view file, std::size_t expected_size);

// The output of an encoder for a teaching preset, marked as work on paper is. Nothing if it is right.
std::optional<paper::Mistake> mistake_in_text(const Trace& ours, std::string_view output, bool exact);

// The same for the tree in a Huffman file.
std::optional<paper::Mistake> mistake_in_tree(const Trace& ours, const Trace& theirs, bool exact);

// The first LZW code that stops short of a phrase in the dictionary that the file's own codes built.
std::optional<std::size_t> first_short_code(const Trace& theirs);

}  // namespace lztrace::programs
