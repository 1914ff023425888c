// Graphviz source, for people who want to restyle a figure or lay it out themselves.
#include <fmt/format.h>

#include <algorithm>

#include "handouts/escape.hpp"
#include "handouts/figures/pictures.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::string_view dot_font = R"(fontname="DejaVu Sans Mono", fontsize=11)";
constexpr std::string_view dot_shade = "\"#d9d9d9\"";

// Graphviz reads XML entities in every label, and gives `\n`, `\N` and others a meaning.
std::string dot_text(std::string_view text) {
  std::string out;
  for (const char character : escape_xml(text)) {
    if (character == ']') {
      out += "&#93;";  // or its XML reader holds it back, in case `]]>` is coming
    } else {
      out.append(character == '\\' ? 2 : 1, character);
    }
  }
  return out;
}

std::string dot_node(const TreePicture::Node& node) {
  std::string label = dot_text(node.label);
  if (!node.caption.empty()) label += "\\n" + dot_text(node.caption);
  std::string attributes = "label=\"" + label + '"';
  if (node.boxed) attributes += ", shape=box";
  if (node.on_path) attributes += ", penwidth=2.5";
  if (node.fresh) attributes += fmt::format(", style=filled, fillcolor={}", dot_shade);
  return node.pending ? attributes + ", style=dashed" : attributes;
}

std::string dot_window_cell(const WindowPicture::Cell& cell, std::size_t port) {
  std::string attributes = fmt::format(R"(port="c{}" width="22" height="22")", port);
  if (cell.part == WindowPicture::Part::outside) attributes += R"( border="0")";
  if (cell.literal) attributes += R"( border="2")";
  if (cell.source || cell.target) attributes += fmt::format(" bgcolor={}", dot_shade);
  return fmt::format("      <td {}>{}</td>\n", attributes, dot_text(cell.symbol));
}

// A heading over each run of cells that belong to one part.
std::string dot_window_names(const WindowPicture& picture) {
  std::string row;
  for (auto cell = picture.cells.begin(); cell != picture.cells.end();) {
    const WindowPicture::Part part = cell->part;
    const auto end =
        std::find_if(cell, picture.cells.end(), [&](const auto& next) { return next.part != part; });
    const std::string& name =
        part == WindowPicture::Part::search ? picture.search_label : picture.ahead_label;
    const bool outside = part == WindowPicture::Part::outside;
    row += fmt::format("      <td colspan=\"{}\" {}>{}</td>\n", end - cell,
                       outside ? R"(border="0")" : R"(sides="LTR")", outside ? "" : dot_text(name));
    cell = end;
  }
  return row;
}

}  // namespace

void write_dot(const TreePicture& picture, ByteSink& sink) {
  sink.write(
      fmt::format("digraph \"{0}\" {{\n  graph [ordering=out, ranksep=0.25];\n"
                  "  node [{1}, width=0.35, height=0.35, margin=0.04];\n  edge [{1}, arrowhead=none];\n",
                  dot_text(picture.title), dot_font));
  for (std::size_t id = 0; id < picture.nodes.size(); ++id) {
    const TreePicture::Node& node = picture.nodes[id];
    sink.write(fmt::format("  n{} [{}];\n", id, dot_node(node)));
    if (node.parent == none) continue;
    sink.write(fmt::format("  n{} -> n{} [label=\" {}\"{}{}];\n", node.parent, id, dot_text(node.edge),
                           node.on_path ? ", penwidth=2.5" : "", node.pending ? ", style=dashed" : ""));
  }
  sink.write("}\n");
}

void write_dot(const WindowPicture& picture, ByteSink& sink) {
  const std::vector<WindowPicture::Cell>& cells = picture.cells;
  sink.write(fmt::format("digraph \"{0}\" {{\n  graph [{1}, ranksep=0.4];\n  node [{1}, shape=plain];\n",
                         dot_text(picture.title), dot_font));
  if (cells.empty()) return sink.write("}\n");

  std::string offsets;
  std::string symbols;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string offset = cells[i].offset.empty() ? " " : dot_text(cells[i].offset);
    offsets += fmt::format("      <td border=\"0\"><font point-size=\"8\">{}</font></td>\n", offset);
    symbols += dot_window_cell(cells[i], i);
  }
  sink.write("  window [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\">\n");
  for (const std::string& row : {dot_window_names(picture), offsets, symbols}) {
    sink.write("    <tr>\n" + row + "    </tr>\n");
  }
  sink.write("  </table>>];\n");

  // The arrow runs from the cursor, through the token, to where the match starts.
  const auto source = std::find_if(cells.begin(), cells.end(), [](const auto& cell) { return cell.source; });
  const auto cursor =
      std::find_if(cells.begin(), cells.end(), [](const auto& cell) { return cell.target || cell.literal; });
  if (cursor != cells.end() || !picture.token.empty()) {
    sink.write(fmt::format("  token [label=\"{}\"];\n", dot_text(picture.token)));
  }
  if (cursor != cells.end()) {
    sink.write(fmt::format("  window:c{}:s -> token [dir=none];\n", cursor - cells.begin()));
  }
  if (source != cells.end()) {
    sink.write(fmt::format("  window:c{}:s -> token [dir=back];\n", source - cells.begin()));
  }
  sink.write("}\n");
}

}  // namespace lztrace::handouts
