// Places a tree tidily: each subtree is pushed up against its left neighbours' outline, and each parent is
// centred over its children (Reingold and Tilford, 1981).
#include <algorithm>

#include "handouts/figures/scene.hpp"

namespace lztrace::handouts {
namespace {

constexpr double node_height = 20;
constexpr double edge_length = 30;
constexpr std::size_t most_nodes_spread_out = 16;
constexpr double caption_height = 12;

// How far a subtree reaches to the left and right of its root, level by level from the top.
struct Reach {
  double left;
  double right;
};
using Outline = std::vector<Reach>;

class TreeScene {
 public:
  TreeScene(const TreePicture& picture, const TypeMetrics& type)
      : nodes_(picture.nodes),
        type_(type),
        children_(nodes_.size() + 1),
        centres_(nodes_.size()),
        node_gap_(nodes_.size() <= most_nodes_spread_out ? 22 : 11) {
    scene_.title = picture.title;
    for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
      children_[nodes_[id].parent == none ? nodes_.size() : nodes_[id].parent].push_back(id);
    }
  }

  Scene draw() {
    place();
    // Straight edges from a parent with many children would run through each other's labels.
    bool fans_out = false;
    for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
      const std::vector<std::uint32_t>& row = children_[id];
      fans_out =
          fans_out || (row.size() > 2 && centres_[row.back()].x - centres_[row.front()].x > 6 * edge_length);
    }
    for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
      if (nodes_[id].parent != none) draw_edge(id, fans_out);
      draw_node(id);
    }
    return std::move(scene_);
  }

 private:
  [[nodiscard]] double node_width(std::uint32_t id) const {
    return std::max(node_height, type_.width(nodes_[id].label, normal_type) + 8);
  }

  [[nodiscard]] double room_for(std::uint32_t id) const {
    return std::max({node_width(id), type_.width(nodes_[id].caption, small_type),
                     1.5 * type_.width(nodes_[id].edge, normal_type)});
  }

  // Sets each child's x relative to the middle of the row, and returns the outline of them all.
  Outline pack(const std::vector<std::uint32_t>& row, std::vector<Outline>& outlines) {
    Outline packed;
    for (const std::uint32_t child : row) {
      const Outline outline = std::move(outlines[child]);
      double shift = 0;
      for (std::size_t level = 0; level < std::min(packed.size(), outline.size()); ++level) {
        shift = std::max(shift, packed[level].right + node_gap_ - outline[level].left);
      }
      for (std::size_t level = 0; level < outline.size(); ++level) {
        if (level == packed.size()) packed.push_back({outline[level].left + shift, 0});
        packed[level].right = outline[level].right + shift;
      }
      centres_[child].x = shift;
    }
    const double middle = row.empty() ? 0 : centres_[row.back()].x / 2;
    for (const std::uint32_t child : row) centres_[child].x -= middle;
    for (Reach& reach : packed) reach = {reach.left - middle, reach.right - middle};
    return packed;
  }

  void place() {
    std::vector<Outline> outlines(nodes_.size());
    for (std::uint32_t id = nodes_.size(); id-- > 0;) {
      outlines[id] = pack(children_[id], outlines);
      outlines[id].insert(outlines[id].begin(), {-room_for(id) / 2, room_for(id) / 2});
    }
    // The trees of a forest stand clear of each other, where a subtree may tuck under its neighbour.
    double left_edge = scene_margin;
    for (const std::uint32_t root : children_.back()) {
      Reach widest{0, 0};
      for (const Reach& reach : outlines[root]) {
        widest = {std::min(widest.left, reach.left), std::max(widest.right, reach.right)};
      }
      centres_[root] = {left_edge - widest.left, scene_margin + node_height / 2};
      left_edge += widest.right - widest.left + node_gap_;
    }
    scene_.width = std::max(left_edge - node_gap_, scene_margin) + scene_margin;
    scene_.height = 2 * scene_margin;
    for (std::uint32_t id = 0; id < nodes_.size(); ++id) {
      if (nodes_[id].parent != none) {
        const Point parent = centres_[nodes_[id].parent];
        centres_[id] = {parent.x + centres_[id].x, parent.y + node_height + edge_length};
      }
      const double below = node_height / 2 + (nodes_[id].caption.empty() ? 0 : caption_height);
      scene_.height = std::max(scene_.height, centres_[id].y + below + scene_margin);
    }
  }

  [[nodiscard]] Pen pen_for(std::uint32_t id) const {
    return {nodes_[id].on_path ? thick_line : thin_line, nodes_[id].pending};
  }

  void draw_edge(std::uint32_t id, bool square) {
    const Point from = centres_[nodes_[id].parent];
    const Point to = centres_[id];
    Point label{(from.x + to.x) / 2, (from.y + to.y) / 2};
    if (square) {
      const double rail = to.y - node_height / 2 - edge_length + 7;
      scene_.paths.push_back({{from, {from.x, rail}, {to.x, rail}, to}, pen_for(id)});
      label = {to.x, (rail + to.y - node_height / 2) / 2};
    } else {
      scene_.paths.push_back({{from, to}, pen_for(id)});
    }
    draw_on_white({label, nodes_[id].edge, normal_type});
  }

  void draw_node(std::uint32_t id) {
    const TreePicture::Node& node = nodes_[id];
    const Point centre = centres_[id];
    scene_.boxes.push_back(
        {centre, node_width(id), node_height, node.boxed ? 0 : node_height / 2, pen_for(id), node.fresh});
    if (!node.label.empty()) scene_.labels.push_back({centre, node.label, normal_type});
    if (!node.caption.empty()) {
      draw_on_white(
          {{centre.x, centre.y + node_height / 2 + caption_height / 2 + 1}, node.caption, small_type});
    }
  }

  void draw_on_white(Scene::Label label) {
    scene_.boxes.push_back({label.centre, type_.width(label.text, label.size) + 3, label.size + 1, 3, {0}});
    scene_.labels.push_back(std::move(label));
  }

  const std::vector<TreePicture::Node>& nodes_;
  const TypeMetrics& type_;
  std::vector<std::vector<std::uint32_t>> children_;  // of each node, and last the roots
  std::vector<Point> centres_;
  double node_gap_;
  Scene scene_;
};

}  // namespace

Scene scene_of(const TreePicture& picture, const TypeMetrics& type) {
  return TreeScene(picture, type).draw();
}

}  // namespace lztrace::handouts
