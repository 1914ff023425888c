// Streams that count their bytes, and move a progress bar as they go.
#pragma once

#include <cstdint>

#include "cli/progress.hpp"
#include "core/streams.hpp"

namespace lztrace::cli {

class MeteredSource final : public ByteSource {
 public:
  MeteredSource(ByteSource& source, Progress& progress) : source_(source), progress_(progress) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = source_.read(buffer);
    progress_.update(count_ += size);
    return size;
  }

  bool rewind() override {
    if (!source_.rewind()) return false;
    count_ = 0;
    return true;
  }

  [[nodiscard]] std::uint64_t size_hint() const override { return source_.size_hint(); }
  [[nodiscard]] std::uint64_t count() const { return count_; }

 private:
  ByteSource& source_;
  Progress& progress_;
  std::uint64_t count_ = 0;
};

class MeteredSink final : public ByteSink {
 public:
  MeteredSink(ByteSink& sink, Progress& progress) : sink_(sink), progress_(progress) {}

  void write(std::string_view bytes) override {
    sink_.write(bytes);
    progress_.update(count_ += bytes.size());
  }

 private:
  ByteSink& sink_;
  Progress& progress_;
  std::uint64_t count_ = 0;
};

}  // namespace lztrace::cli
