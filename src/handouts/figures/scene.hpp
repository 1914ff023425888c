// A figure as lines, boxes and labels, so that SVG and TikZ show the same thing.
// Lengths are in points, and y grows downwards.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/streams.hpp"
#include "core/utf8.hpp"
#include "handouts/figures/pictures.hpp"
#include "handouts/render/latex_text.hpp"

namespace lztrace::handouts {

struct Point {
  double x = 0;
  double y = 0;
};

inline constexpr double thin_line = 0.6;
inline constexpr double thick_line = 1.7;
struct Pen {
  double width = thin_line;  // 0 draws no line
  bool dashed = false;
};

// They are drawn in this order: paths, boxes, labels.
struct Scene {
  struct Path {
    std::vector<Point> points;
    Pen pen;
    bool arrow = false;  // at the last point, which must be straight above the one before
  };
  struct Box {
    Point centre;
    double width = 0;
    double height = 0;
    double radius = 0;
    Pen pen;
    bool shaded = false;  // otherwise white
  };
  struct Label {
    Point centre;
    std::string text;
    double size = 0;
    Face face = Face::symbols;

    [[nodiscard]] double baseline() const { return centre.y + 0.32 * size; }
  };

  std::string title;
  double width = 0;
  double height = 0;
  std::vector<Path> paths;
  std::vector<Box> boxes;
  std::vector<Label> labels;
};

// How much room a format's fixed-width font takes.
struct TypeMetrics {
  double em_per_character;
  std::size_t (*characters)(std::string_view);

  [[nodiscard]] double width(std::string_view text, double size) const {
    return static_cast<double>(characters(text)) * em_per_character * size;
  }
};
inline constexpr TypeMetrics svg_type{0.61, display_width};
inline constexpr TypeMetrics tikz_type{0.54, latex_width};

inline constexpr double normal_type = 10;
inline constexpr double small_type = 8;
inline constexpr double scene_margin = 4;

Scene scene_of(const TreePicture& picture, const TypeMetrics& type);
Scene scene_of(const WindowPicture& picture, const TypeMetrics& type);

void write_svg(const Scene& scene, ByteSink& sink);
// Throws Error for a scene beyond TeX's largest length.
void write_tikz(const Scene& scene, bool standalone, ByteSink& sink);

}  // namespace lztrace::handouts
