// The library reads and writes through these, so that it needs no files.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace lztrace {

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  // Fills as much of `buffer` as it can. Returns 0 only at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
  // Goes back to the first byte. Returns false where that is impossible, as in a pipe.
  virtual bool rewind() { return false; }
  // How many bytes to expect, or 0. Only a guess at how large to make a table may rest on it.
  [[nodiscard]] virtual std::uint64_t size_hint() const { return 0; }
};

class ByteSink {
 public:
  virtual ~ByteSink() = default;
  virtual void write(std::string_view bytes) = 0;
};

class StringSource final : public ByteSource {
 public:
  explicit StringSource(std::string_view bytes) : bytes_(bytes) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), position_);
    position_ += count;
    return count;
  }
  bool rewind() override {
    position_ = 0;
    return true;
  }
  [[nodiscard]] std::uint64_t size_hint() const override { return bytes_.size(); }

 private:
  std::string_view bytes_;
  std::size_t position_ = 0;
};

class StringSink final : public ByteSink {
 public:
  void write(std::string_view more) override { bytes.append(more); }
  std::string bytes;
};

// Reads to the end, or until `most` bytes have been read.
std::string read_all(ByteSource& source, std::size_t most = std::string::npos);

}  // namespace lztrace
