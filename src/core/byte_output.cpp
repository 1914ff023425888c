#include "core/byte_output.hpp"

#include <algorithm>

namespace lztrace {

ByteOutput::ByteOutput(ByteSink& sink, std::size_t history) : sink_(sink), history_(history) {
  constexpr std::size_t usual_size = 1 << 16;
  make_room(usual_size);
}

void ByteOutput::flush() {
  if (next_ == start_) return;
  sink_.write({start_, static_cast<std::size_t>(next_ - start_)});
  flushed_ += next_ - start_;
  std::memmove(start_ - history_, next_ - history_, history_);
  next_ = start_;
}

void ByteOutput::make_room(std::size_t count) {
  flush();
  const auto capacity = static_cast<std::size_t>(end_ - start_);
  if (count <= capacity) return;
  const std::size_t larger = std::max(count, 2 * capacity);
  std::unique_ptr<char[]> buffer(new char[history_ + larger + slack]);
  if (buffer_) std::memcpy(buffer.get(), buffer_.get(), history_);
  buffer_ = std::move(buffer);
  start_ = next_ = buffer_.get() + history_;
  end_ = start_ + larger;
}

}  // namespace lztrace
