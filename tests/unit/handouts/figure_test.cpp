#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "handouts/figures/scene.hpp"
#include "sample_traces.hpp"

namespace lztrace::handouts::testing {
namespace {

Scene scene_at(const Trace& trace, std::size_t step) {
  const FigureOptions options;
  const Moment moment{trace, step, options};
  if (uses_window(trace.algorithm())) return scene_of(window_picture(moment), svg_type);
  return scene_of(uses_dictionary(trace.algorithm()) ? trie_picture(moment) : huffman_picture(moment),
                  svg_type);
}

double half_width(const Scene::Label& label) { return svg_type.width(label.text, label.size) / 2; }

bool labels_are_apart_and_on_the_page(const Scene& scene) {
  for (auto label = scene.labels.begin(); label != scene.labels.end(); ++label) {
    const Point at = label->centre;
    const auto collides = [&](const Scene::Label& other) {
      return std::abs(at.x - other.centre.x) < half_width(*label) + half_width(other) &&
             std::abs(at.y - other.centre.y) < (label->size + other.size) / 2;
    };
    const bool on_page = at.x >= half_width(*label) && at.x + half_width(*label) <= scene.width &&
                         at.y >= label->size / 2 && at.y + label->size / 2 <= scene.height;
    if (!on_page || std::any_of(scene.labels.begin(), label, collides)) return false;
  }
  return true;
}

}  // namespace

TEST_CASE("at every step, a figure's labels are apart and on the page") {
  std::vector<Trace> traces = sample_traces();
  traces.push_back(trace_of("lzw", "sir sid eastman easily teases sea sick seals"));
  traces.push_back(trace_of("helsinki-huffman", "ação é útil à população"));
  for (const Trace& trace : traces) {
    for (std::size_t step = 0; step <= trace.steps.size(); ++step) {
      CAPTURE(trace.preset.name);
      CAPTURE(step);
      REQUIRE(labels_are_apart_and_on_the_page(scene_at(trace, step)));
    }
  }
}

TEST_CASE("a decoder's window shows a copy symbol by symbol") {
  const Trace trace = trace_of("lz77", "abababx", Direction::decode);
  const FigureOptions options;
  std::vector<std::string> shown;
  for (std::size_t step = step_after_row(trace, 2) + 1; step <= step_after_row(trace, 3); ++step) {
    shown.emplace_back();
    for (const WindowPicture::Cell& cell : window_picture({trace, step, options}).cells)
      shown.back() += cell.symbol;
  }
  CHECK(shown == std::vector<std::string>{"ab", "aba", "abab", "ababa", "ababab", "abababx"});
}

}  // namespace lztrace::handouts::testing
