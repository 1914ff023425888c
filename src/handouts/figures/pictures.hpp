// What a figure shows, before anything has a place on the page.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "handouts/figure.hpp"

namespace lztrace::handouts {

// A trace after some of its steps.
struct Moment {
  const Trace& trace;
  std::size_t taken;
  const FigureOptions& options;

  // The step to pick out, if there is one.
  [[nodiscard]] const Step* current() const {
    const bool shown = taken > 0 && !options.plain && trace.steps[taken - 1].kind != StepKind::end;
    return shown ? &trace.steps[taken - 1] : nullptr;
  }
};

// A trie or a forest. A node comes after its parent, and siblings are in order from left to right.
struct TreePicture {
  struct Node {
    std::uint32_t parent = none;
    std::string edge;  // the label on the edge from its parent
    std::string label;
    std::string caption;   // under a leaf
    bool boxed = false;    // a Huffman leaf
    bool on_path = false;  // the step went along its edge
    bool fresh = false;    // the step made it
    bool pending = false;  // an LZW decoder does not know its symbol yet
  };

  std::string title;
  std::vector<Node> nodes;

  // Throws Error once there are too many to draw.
  std::uint32_t add(Node node);
  void mark_path_to(std::uint32_t node);
};
TreePicture trie_picture(const Moment& moment);
TreePicture huffman_picture(const Moment& moment);

// The text around the cursor, a cell to a symbol. A cell with an ellipsis stands for many.
struct WindowPicture {
  enum class Part : std::uint8_t { outside, search, ahead };
  struct Cell {
    std::string symbol;
    std::string offset;  // what a token would say to start a match here
    Part part = Part::outside;
    bool source = false;   // the match is copied from here
    bool target = false;   // and to here
    bool literal = false;  // the token spells this one out
  };

  std::string title;
  std::vector<Cell> cells;
  std::string search_label;
  std::string ahead_label;
  std::string token;
};
WindowPicture window_picture(const Moment& moment);

// Graphviz does its own placing.
void write_dot(const TreePicture& picture, ByteSink& sink);
void write_dot(const WindowPicture& picture, ByteSink& sink);

}  // namespace lztrace::handouts
