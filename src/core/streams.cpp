#include "core/streams.hpp"

namespace lztrace {

std::string read_all(ByteSource& source, std::size_t most) {
  std::string bytes;
  while (bytes.size() < most) {
    const std::size_t held = bytes.size();
    const std::size_t wanted = std::min(std::clamp<std::size_t>(held, 1 << 12, 1 << 20), most - held);
    bytes.resize(held + wanted);
    bytes.resize(held + source.read({bytes.data() + held, wanted}));
    if (bytes.size() == held) break;
  }
  return bytes;
}

}  // namespace lztrace
