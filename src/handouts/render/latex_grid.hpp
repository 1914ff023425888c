// A table's grid in LaTeX, made to fit the line.
#pragma once

#include <cstddef>

#include "core/streams.hpp"
#include "handouts/table.hpp"

namespace lztrace::handouts {

// `line_width` is in characters of the typewriter font at the normal size.
void write_latex_upright(const Table& table, std::size_t line_width, ByteSink& sink);
void write_latex_sideways(const Table& table, std::size_t line_width, ByteSink& sink);

}  // namespace lztrace::handouts
