// Places the window. From the top: the names of its halves, the offsets, the cells, the match's two places
// with an arrow from one to the other, and the token.
#include <algorithm>
#include <optional>

#include "handouts/figures/scene.hpp"

namespace lztrace::handouts {
namespace {

constexpr double cell_height = 18;
constexpr double offset_type = 7;
constexpr double tick = 3;

constexpr double names_y = scene_margin + 6;
constexpr double brackets_y = names_y + 9;
constexpr double offsets_y = brackets_y + 9;
constexpr double cells_y = offsets_y + 6 + cell_height / 2;
constexpr double source_y = cells_y + cell_height / 2 + 6;
constexpr double target_y = source_y + 6;
constexpr double arrow_y = target_y + 10;

struct Across {
  double left;
  double right;

  [[nodiscard]] double middle() const { return (left + right) / 2; }
};

class WindowScene {
 public:
  WindowScene(const WindowPicture& picture, const TypeMetrics& type) : picture_(picture), type_(type) {
    scene_.title = picture.title;
    for (const WindowPicture::Cell& cell : picture.cells) {
      cell_width_ = std::max(
          {cell_width_, type.width(cell.symbol, normal_type) + 4, type.width(cell.offset, offset_type) + 3});
    }
    right_ = cell_width_ * static_cast<double>(picture.cells.size());
  }

  Scene draw() {
    draw_cells();
    draw_halves();
    draw_match();
    // Labels may have reached past the first cell.
    const double shift = scene_margin - left_;
    for (Scene::Box& box : scene_.boxes) box.centre.x += shift;
    for (Scene::Label& label : scene_.labels) label.centre.x += shift;
    for (Scene::Path& path : scene_.paths) {
      for (Point& point : path.points) point.x += shift;
    }
    scene_.width = right_ + shift + scene_margin;
    scene_.height = bottom_ + scene_margin;
    return std::move(scene_);
  }

 private:
  // From the first cell that passes the test to the last.
  template <typename Test>
  [[nodiscard]] std::optional<Across> extent_of(Test test) const {
    std::optional<Across> extent;
    double x = 0;
    for (const WindowPicture::Cell& cell : picture_.cells) {
      if (test(cell)) extent = Across{extent ? extent->left : x, x + cell_width_};
      x += cell_width_;
    }
    return extent;
  }

  void draw_cells() {
    std::optional<Scene::Box> literal;
    double x = cell_width_ / 2;
    for (const WindowPicture::Cell& cell : picture_.cells) {
      Scene::Box box{{x, cells_y}, cell_width_, cell_height, 0, {}, cell.source || cell.target};
      if (cell.part != WindowPicture::Part::outside) scene_.boxes.push_back(box);
      if (cell.literal)
        literal = Scene::Box{box.centre, cell_width_ - 3, cell_height - 3, cell_height / 2 - 1.5};
      if (!cell.symbol.empty()) scene_.labels.push_back({box.centre, cell.symbol, normal_type});
      if (!cell.offset.empty()) scene_.labels.push_back({{x, offsets_y}, cell.offset, offset_type});
      x += cell_width_;
    }
    if (literal) scene_.boxes.push_back(*literal);
  }

  void draw_halves() {
    const auto search = extent_of([](const auto& cell) { return cell.part == WindowPicture::Part::search; });
    const auto ahead = extent_of([](const auto& cell) { return cell.part == WindowPicture::Part::ahead; });
    if (!search && !ahead) return;
    const double cursor = search ? search->right : ahead->left;
    // A name that is wider than its half sticks out away from the cursor.
    const auto name = [&](const Across& half, const std::string& text, double away) {
      draw_bracket(half, brackets_y, tick);
      const double clear = type_.width(text, small_type + 1) / 2 + 3;
      const double from_cursor = std::max(clear, (half.right - half.left) / 2);
      add_label({{cursor + away * from_cursor, names_y}, text, small_type + 1, Face::words});
    };
    if (search) name(*search, picture_.search_label, -1);
    if (ahead) name(*ahead, picture_.ahead_label, 1);
    scene_.boxes.push_back({{cursor, cells_y}, 0.8, cell_height + 5, 0, {thick_line}});
  }

  void draw_match() {
    const auto source = extent_of([](const auto& cell) { return cell.source; });
    const auto target = extent_of([](const auto& cell) { return cell.target; });
    const auto covered = extent_of([](const auto& cell) { return cell.target || cell.literal; });
    double token_x = covered ? covered->middle() : right_ - cell_width_;
    if (source && target) {
      draw_bracket(*source, source_y, -tick);
      // Where the two overlap, each needs a level of its own.
      const double y = source->right > target->left ? target_y : source_y;
      draw_bracket(*target, y, -tick);
      const double from = target->left + cell_width_ / 2;
      const double to = source->left + cell_width_ / 2;
      scene_.paths.push_back({{{from, y}, {from, arrow_y}, {to, arrow_y}, {to, source_y}}, {}, true});
      bottom_ = arrow_y;
      token_x = (from + to) / 2;
    }
    if (picture_.token.empty()) return;
    add_label({{token_x, bottom_ + 9}, picture_.token, normal_type});
    bottom_ += 15;
  }

  void draw_bracket(const Across& extent, double y, double ends) {
    const double left = extent.left + 2;
    const double right = extent.right - 2;
    scene_.paths.push_back({{{left, y + ends}, {left, y}, {right, y}, {right, y + ends}}});
  }

  void add_label(Scene::Label label) {
    if (label.text.empty()) return;
    const double half = type_.width(label.text, label.size) / 2;
    left_ = std::min(left_, label.centre.x - half);
    right_ = std::max(right_, label.centre.x + half);
    scene_.labels.push_back(std::move(label));
  }

  const WindowPicture& picture_;
  const TypeMetrics& type_;
  double cell_width_ = cell_height;
  double left_ = 0;
  double right_ = 0;
  double bottom_ = cells_y + cell_height / 2 + tick;
  Scene scene_;
};

}  // namespace

Scene scene_of(const WindowPicture& picture, const TypeMetrics& type) {
  return WindowScene(picture, type).draw();
}

}  // namespace lztrace::handouts
