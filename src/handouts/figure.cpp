#include "handouts/figure.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "handouts/choices.hpp"
#include "handouts/figures/pictures.hpp"
#include "handouts/figures/scene.hpp"

namespace lztrace::handouts {
namespace {

template <typename Picture>
void write_picture(const Picture& picture, const FigureOptions& options, ByteSink& sink) {
  switch (options.format) {
    case FigureFormat::svg: return write_svg(scene_of(picture, svg_type), sink);
    case FigureFormat::tikz: return write_tikz(scene_of(picture, tikz_type), options.standalone, sink);
    case FigureFormat::dot: return write_dot(picture, sink);
  }
}

}  // namespace

std::vector<std::string> figure_format_names() { return {"svg", "tikz", "dot"}; }

FigureFormat figure_format_named(std::string_view name) {
  return static_cast<FigureFormat>(position_of_choice("format", name, figure_format_names()));
}

std::uint64_t step_after_row(const Trace& trace, std::uint64_t row) {
  const bool counts_merges = trace.algorithm() == Algorithm::huffman && trace.has_weights &&
                             (trace.direction == Direction::encode || trace.weights_only);
  std::uint64_t rows = 0;
  std::uint64_t taken = 0;
  for (std::size_t i = 0; i < trace.steps.size(); ++i) {
    const Step& step = trace.steps[i];
    if (counts_merges ? step.kind != StepKind::merge : step.token == none) continue;
    rows = counts_merges ? rows + 1 : std::uint64_t{step.token} + 1;
    if (rows > row) return taken;
    taken = i + 1;
  }
  if (row > rows) {
    throw Error(fmt::format("there is no row {}: the trace has {}; leave out --row to draw the end", row,
                            count_of(rows, counts_merges ? "merge" : "token")));
  }
  return taken;
}

void write_figure(const Trace& trace, const FigureOptions& options, ByteSink& sink) {
  const std::uint64_t taken = options.step.value_or(trace.steps.size());
  if (taken > trace.steps.size()) {
    throw Error(fmt::format("there is no step {}: the trace has {}; leave out --step to draw the end", taken,
                            count_of(trace.steps.size(), "step")));
  }
  const Moment moment{trace, static_cast<std::size_t>(taken), options};
  if (uses_window(trace.algorithm())) return write_picture(window_picture(moment), options, sink);
  write_picture(uses_dictionary(trace.algorithm()) ? trie_picture(moment) : huffman_picture(moment), options,
                sink);
}

}  // namespace lztrace::handouts
