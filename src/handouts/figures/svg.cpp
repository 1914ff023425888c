// Plain SVG with presentation attributes, which word processors and Inkscape read as well as browsers do.
#include <fmt/format.h>

#include "handouts/escape.hpp"
#include "handouts/figures/scene.hpp"

namespace lztrace::handouts {
namespace {

std::string svg_pen(const Pen& pen) {
  if (pen.width == 0) return R"( stroke="none")";
  std::string attributes = pen.width == thin_line ? "" : fmt::format(R"( stroke-width="{}")", pen.width);
  return pen.dashed ? attributes + R"( stroke-dasharray="3 2")" : attributes;
}

std::string svg_path(const Scene::Path& path) {
  std::string points;
  for (const Point& point : path.points) {
    points += fmt::format("{}{:.1f},{:.1f}", points.empty() ? "" : " ", point.x, point.y);
  }
  std::string text = fmt::format("<polyline points=\"{}\" fill=\"none\"{}/>\n", points, svg_pen(path.pen));
  if (path.arrow) {
    text += fmt::format("<path d=\"M{:.1f},{:.1f} l2,5.5 h-4 z\" fill=\"black\"/>\n", path.points.back().x,
                        path.points.back().y + 1);
  }
  return text;
}

std::string svg_box(const Scene::Box& box) {
  return fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" rx=\"{}\"{}{}/>\n",
                     box.centre.x - box.width / 2, box.centre.y - box.height / 2, box.width, box.height,
                     box.radius, box.shaded ? R"( fill="#d9d9d9")" : "", svg_pen(box.pen));
}

std::string svg_label(const Scene::Label& label) {
  const std::string_view font =
      label.face == Face::words ? R"( font-family="DejaVu Sans, Helvetica, Arial, sans-serif")" : "";
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{}\"{}>{}</text>\n", label.centre.x,
                     label.baseline(), label.size, font, escape_xml(label.text));
}

}  // namespace

void write_svg(const Scene& scene, ByteSink& sink) {
  sink.write(
      fmt::format("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.1f}pt\" height=\"{1:.1f}pt\" "
                  "viewBox=\"0 0 {0:.1f} {1:.1f}\" role=\"img\">\n<title>{2}</title>\n"
                  "<rect width=\"{0:.1f}\" height=\"{1:.1f}\" fill=\"white\"/>\n"
                  "<g stroke=\"black\" stroke-width=\"{3}\" fill=\"white\">\n",
                  scene.width, scene.height, escape_xml(scene.title), thin_line));
  for (const Scene::Path& path : scene.paths) sink.write(svg_path(path));
  for (const Scene::Box& box : scene.boxes) sink.write(svg_box(box));
  sink.write(
      "</g>\n<g font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" text-anchor=\"middle\">\n");
  for (const Scene::Label& label : scene.labels) sink.write(svg_label(label));
  sink.write("</g>\n</svg>\n");
}

}  // namespace lztrace::handouts
