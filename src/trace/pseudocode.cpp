#include "trace/pseudocode.hpp"

namespace lztrace {
namespace {

struct PseudocodeLine {
  std::string_view text;
  std::vector<Place> places;
};
using Listing = std::vector<PseudocodeLine>;

Listing after_building_the_tree(const Listing& rest) {
  using enum Place;
  Listing listing = {{"forest ← a leaf for each symbol, with its weight", {start}},
                     {"while the forest has more than one tree:"},
                     {"  join the two lightest under a new node", {merge}},
                     {"code of a symbol ← the path to its leaf", {assign, canonical}}};
  listing.insert(listing.end(), rest.begin(), rest.end());
  return listing;
}

Listing encoder_listing(Algorithm algorithm) {
  using enum Place;
  switch (algorithm) {
    case Algorithm::lz78:
      return {{"phrase ← empty", {start}},
              {"for each symbol c:"},
              {"  if phrase + c is in the dictionary:"},
              {"    phrase ← phrase + c", {extend}},
              {"  else:"},
              {"    write (index of phrase, c)", {token}},
              {"    if there is room: add phrase + c", {add}},
              {"    else: freeze or clear the dictionary", {full}},
              {"    phrase ← empty"},
              {"if phrase is not empty: write it last", {last, end}}};
    case Algorithm::lzw:
      return {{"dictionary ← the alphabet", {start}},
              {"phrase ← the first symbol", {first_symbol}},
              {"for each further symbol c:"},
              {"  if phrase + c is in the dictionary:"},
              {"    phrase ← phrase + c", {extend}},
              {"  else:"},
              {"    write the code of phrase", {token}},
              {"    if there is room: add phrase + c", {add}},
              {"    else: freeze or clear the dictionary", {full}},
              {"    phrase ← c", {next_phrase}},
              {"write the code of phrase", {last, end}}};
    case Algorithm::lz77:
      return {{"while input remains:", {start, end}},
              {"  search the window for the longest match", {search}},
              {"  take the matched symbols, one by one", {extend}},
              {"  c ← the symbol after them", {last}},
              {"  write (offset, length, c)", {token}},
              {"  slide the window by length + 1"}};
    case Algorithm::lzss:
      return {{"while input remains:", {start, end}},
              {"  search the window for the longest match", {search}},
              {"  if it is long enough:"},
              {"    take the matched symbols, one by one", {extend}},
              {"    write (offset, length)", {token}},
              {"  else: write the next symbol as it is", {output}},
              {"  slide the window past what was written"}};
    default:
      return after_building_the_tree({{"for each symbol c:", {end}}, {"  write the code of c", {token}}});
  }
}

Listing decoder_listing(Algorithm algorithm) {
  using enum Place;
  switch (algorithm) {
    case Algorithm::lz78:
      return {{"dictionary ← the empty phrase", {start}}, {"for each token (index, c):", {token, end}},
              {"  text ← dictionary[index] + c"},         {"  write text", {output}},
              {"  if there is room: add text", {add}},    {"  else: freeze or clear the dictionary", {full}}};
    case Algorithm::lzw:
      return {{"dictionary ← the alphabet", {start}},
              {"for each code:", {token, end}},
              {"  if it is defined: text ← dictionary[code]"},
              {"  else: text ← previous + its first symbol", {undefined}},
              {"  write text", {output}},
              {"  add previous + first symbol of text", {add}},
              {"  previous ← text"},
              {"  if there is room: previous + ? is pending", {pending}},
              {"  else: freeze or clear the dictionary", {full}}};
    case Algorithm::lz77:
      return {{"for each token (offset, length, c):", {token, end}},
              {"  repeat length times:"},
              {"    copy one symbol from the window", {copy}},
              {"  write c", {output}}};
    case Algorithm::lzss:
      return {{"for each token:", {token, end}},
              {"  if it is (offset, length), repeat length times:"},
              {"    copy one symbol from the window", {copy}},
              {"  else: write the symbol", {output}}};
    default:
      return after_building_the_tree({{"while bits remain:", {end}},
                                      {"  walk from the root to a leaf, a branch a bit", {token}},
                                      {"  write the leaf's symbol", {output}}});
  }
}

Listing listing_of(Algorithm algorithm, Direction direction) {
  return direction == Direction::encode ? encoder_listing(algorithm) : decoder_listing(algorithm);
}

}  // namespace

std::vector<std::string_view> pseudocode_of(Algorithm algorithm, Direction direction) {
  std::vector<std::string_view> lines;
  for (const PseudocodeLine& line : listing_of(algorithm, direction)) lines.push_back(line.text);
  return lines;
}

PlaceLines lines_of(Algorithm algorithm, Direction direction) {
  PlaceLines lines{};
  std::uint8_t number = 0;
  for (const PseudocodeLine& line : listing_of(algorithm, direction)) {
    ++number;
    for (const Place place : line.places) lines.at(static_cast<std::size_t>(place)) = number;
  }
  return lines;
}

}  // namespace lztrace
