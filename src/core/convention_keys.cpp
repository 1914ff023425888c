#include "core/convention_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/convention_values.hpp"
#include "core/error.hpp"
#include "core/json.hpp"
#include "core/limits.hpp"

namespace lztrace {
namespace {

using Algorithms = std::vector<Algorithm>;
using KeyType = ConventionKey::Type;

template <auto member>
Json get_member(const ConventionKey& /*key*/, const Conventions& conventions) {
  return conventions.*member;
}

template <auto member>
ConventionKey boolean_key(std::string_view name, const Algorithms& algorithms, std::string_view help) {
  const auto set = [](const ConventionKey& key, Conventions& conventions, const Json& value) {
    conventions.*member = detail::read_boolean(key, value);
  };
  return {name, algorithms, KeyType::boolean, {"false", "true"}, help, false, set, get_member<member>};
}

template <auto member, std::uint32_t least, std::uint32_t most>
ConventionKey number_key(std::string_view name, const Algorithms& algorithms, std::string_view help) {
  const auto set = [](const ConventionKey& key, Conventions& conventions, const Json& value) {
    conventions.*member = detail::read_number(key, value, least, most);
  };
  return {name, algorithms, KeyType::number, {}, help, false, set, get_member<member>};
}

template <auto member, std::uint32_t least, std::uint32_t most>
ConventionKey optional_key(std::string_view name, const Algorithms& algorithms, std::string_view help) {
  const auto set = [](const ConventionKey& key, Conventions& conventions, const Json& value) {
    const bool absent = value.is_null() || value == "null" || value == "none" || value == "unlimited";
    conventions.*member = absent ? Conventions::Count() : detail::read_number(key, value, least, most);
  };
  const auto get = [](const ConventionKey& /*key*/, const Conventions& conventions) {
    return conventions.*member ? Json(*(conventions.*member)) : Json();
  };
  return {name, algorithms, KeyType::optional_number, {}, help, false, set, get};
}

// `words` are in the order of the member's enumeration.
template <auto member>
ConventionKey choice_key(std::string_view name, const Algorithms& algorithms,
                         const std::vector<std::string>& words, std::string_view help) {
  const auto set = [](const ConventionKey& key, Conventions& conventions, const Json& value) {
    using Choice = std::remove_reference_t<decltype(conventions.*member)>;
    conventions.*member = static_cast<Choice>(detail::read_choice(key, value, conventions.algorithm));
  };
  const auto get = [](const ConventionKey& key, const Conventions& conventions) {
    return Json(key.words.at(static_cast<std::size_t>(conventions.*member)));
  };
  return {name, algorithms, KeyType::choice, words, help, false, set, get};
}

template <auto member>
ConventionKey text_key(std::string_view name, const Algorithms& algorithms, std::string_view help) {
  const auto set = [](const ConventionKey& key, Conventions& conventions, const Json& value) {
    conventions.*member = detail::read_string(key, value);
  };
  return {name, algorithms, KeyType::text, {}, help, false, set, get_member<member>};
}

ConventionKey for_display(ConventionKey key) {
  key.display_only = true;
  return key;
}

std::vector<ConventionKey> make_keys() {
  using C = Conventions;
  using enum Algorithm;
  const Algorithms all = {lz78, lzw, lz77, lzss, huffman};
  const Algorithms lempel_ziv = {lz78, lzw, lz77, lzss};
  const Algorithms dictionary = {lz78, lzw};
  const Algorithms window = {lz77, lzss};
  const Algorithms tuples = {lz78, lz77, lzss};
  constexpr std::uint32_t code = limits::reserved_code;
  constexpr std::uint32_t bits = limits::field_bits;
  return {
      {"alphabet",
       lempel_ziv,
       KeyType::special,
       {"sorted", "first_appearance", "bytes256", "ascii128"},
       "The symbols in code order: a rule, or a list such as ab",
       false,
       detail::set_alphabet,
       detail::get_alphabet},
      optional_key<&C::symbol_bits, 1, bits>("symbol_bits", all, "Bits in a literal symbol"),
      choice_key<&C::last_phrase>(
          "last_phrase", {lz78, lz77},
          {"index_only", "eof_symbol", "eof_always", "split", "shorten", "null_symbol"},
          "What is written when the input ends inside a phrase or match"),
      choice_key<&C::bit_order>("bit_order", lempel_ziv, {"msb", "lsb"},
                                "Which end of a field is written first"),

      number_key<&C::first_index, 0, code>(
          "first_index", dictionary, "Where numbering starts: LZ78's first phrase, or LZW's first symbol"),
      {"index_width",
       dictionary,
       KeyType::special,
       {"none", "grow"},
       "Bits in an index: a number, or grow for just enough",
       false,
       detail::set_index_width,
       detail::get_index_width},
      boolean_key<&C::early_change>("early_change", dictionary, "A growing width grows one token sooner"),
      optional_key<&C::max_entries, 1, limits::dictionary_entries>(
          "max_entries", dictionary, "The dictionary's size, counting the entries that it starts with"),
      choice_key<&C::when_full>("when_full", dictionary, {"freeze", "clear", "clear_when_worse"},
                                "What happens when a new entry does not fit"),
      boolean_key<&C::preload>("preload", {lz78}, "The alphabet is in the dictionary from the start"),
      optional_key<&C::lead_byte, 1, 255>("lead_byte", {lz78},
                                          "This byte and the one after it are one symbol"),
      optional_key<&C::clear_code, 0, code>("clear_code", {lzw}, "The code that empties the dictionary"),
      optional_key<&C::eof_code, 0, code>("eof_code", {lzw}, "The code that ends the stream"),
      optional_key<&C::first_free, 0, code>("first_free", {lzw}, "The first new entry's code"),
      boolean_key<&C::opening_clear>("opening_clear", {lzw},
                                     "A clear code, if there is one, opens the stream"),

      optional_key<&C::search_size, 1, limits::window>("search_size", window, "Symbols in the search buffer"),
      optional_key<&C::lookahead_size, 1, limits::window>("lookahead_size", window,
                                                          "Symbols in the look-ahead"),
      optional_key<&C::max_length, 0, limits::window>(
          "max_length", window, "The longest match; by default what the look-ahead allows"),
      number_key<&C::min_match, 1, limits::window>("min_match", window, "The shortest match worth writing"),
      choice_key<&C::offset_from>("offset_from", window, {"cursor", "window_left", "text_start"},
                                  "Where offsets are counted from"),
      number_key<&C::offset_base, 0, 1>("offset_base", window, "The first offset: 1 or 0"),
      boolean_key<&C::overlap>("overlap", window, "A match may run on into the look-ahead"),
      choice_key<&C::tie_break>("tie_break", window, {"nearest", "farthest"},
                                "Which of equally long matches wins"),
      choice_key<&C::finder>("finder", window, {"longest", "token_starts"},
                             "Search the whole window, or only where earlier tokens began"),
      text_key<&C::prefill>("prefill", window, "Text that is in the window from the start"),
      optional_key<&C::offset_bits, 1, bits>("offset_bits", window, "Bits in an offset"),
      optional_key<&C::length_bits, 1, bits>("length_bits", window, "Bits in a length"),

      choice_key<&C::symbol_order>("symbol_order", {huffman}, {"given", "sorted"}, "The order of the leaves"),
      choice_key<&C::leaf_tie>("leaf_tie", {huffman}, {"earlier_first", "later_first"},
                               "Which of equally light leaves is picked first"),
      choice_key<&C::merged_tie>("merged_tie", {huffman}, {"last", "first"},
                                 "When a merged node is picked, among equal weights"),
      choice_key<&C::zero_branch>("zero_branch", {huffman}, {"first_picked", "second_picked"},
                                  "Which of two merged nodes gets bit 0"),
      boolean_key<&C::canonical>("canonical", {huffman}, "Keep the lengths, but number the codes in order"),
      choice_key<&C::lone_symbol>("lone_symbol", {huffman}, {"one_bit", "no_bits"},
                                  "The code when there is only one symbol"),

      {"token_order",
       tuples,
       KeyType::special,
       {},
       "The order of a token's parts, such as length,offset,symbol",
       true,
       detail::set_token_order,
       detail::get_token_order},
      {"radix",
       lempel_ziv,
       KeyType::choice,
       {"10", "16", "2"},
       "The base in which numbers are shown",
       true,
       detail::set_radix,
       get_member<&C::radix>},
      for_display(choice_key<&C::literals_shown_as>("literals_shown_as", lempel_ziv, {"character", "code"},
                                                    "How a single symbol is shown in a token")),
      for_display(text_key<&C::space_shown_as>("space_shown_as", all, "What stands for a space")),
      for_display(text_key<&C::empty_shown_as>("empty_shown_as", {lz78},
                                               "What stands for the empty phrase, if not its number")),
      for_display(text_key<&C::eof_symbol>("eof_symbol", lempel_ziv, "What stands for the end mark")),
  };
}

const ConventionKey& find_key(std::string_view name) {
  std::vector<std::string> names;
  for (const ConventionKey& key : convention_keys()) {
    if (key.name == name) return key;
    names.emplace_back(key.name);
  }
  throw unknown_choice("convention", name, names);
}

std::string as_typed(const ConventionKey& key, const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_array()) {
    std::string joined;
    for (const Json& item : value)
      joined += item.is_string() ? item.get<std::string>() : dump_json(item) + " ";
    // The short form serves wherever it reads back as the same list.
    const bool is_plain = printable(joined) == joined && !joined.starts_with('[');
    if (is_plain && detail::typed_to_json(key, joined) == value) return joined;
  }
  return value.is_null() ? "none" : dump_json(value);
}

}  // namespace

bool ConventionKey::applies_to(Algorithm algorithm) const {
  return std::find(algorithms.begin(), algorithms.end(), algorithm) != algorithms.end();
}

std::vector<std::string> ConventionKey::choices_for(Algorithm algorithm) const {
  if (name == "last_phrase") {
    const auto window_words = words.begin() + static_cast<int>(LastPhrase::shorten);
    return uses_window(algorithm) ? std::vector(window_words, words.end())
                                  : std::vector(words.begin(), window_words);
  }
  if (name == "when_full" && algorithm != Algorithm::lzw) return {words.begin(), words.end() - 1};
  return words;
}

std::string ConventionKey::flag() const {
  std::string flag = fmt::format("--{}", name);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

std::span<const ConventionKey> convention_keys() {
  static const std::vector<ConventionKey> keys = make_keys();
  return keys;
}

void set_convention(Conventions& conventions, std::string_view name, std::string_view typed) {
  const ConventionKey& key = find_key(name);
  if (key.applies_to(conventions.algorithm)) {
    key.set(key, conventions, detail::typed_to_json(key, typed));
  } else if (!key.display_only) {
    std::vector<std::string> owners;
    for (const Algorithm owner : key.algorithms) owners.push_back(fmt::format("-p {}", name_of(owner)));
    throw Error(fmt::format("{} means nothing to {}; leave it out, or use {}", key.flag(),
                            title_of(conventions.algorithm), list_of(owners)));
  }
}

std::vector<std::string> apply_conventions(Conventions& conventions, const Json& object) {
  if (!object.is_object()) {
    throw Error(
        "conventions must be a JSON object such as {\"first_index\": 0}; `lztrace presets NAME` prints one");
  }
  std::vector<std::string> passed_over;
  for (const auto& [name, value] : object.items()) {
    const ConventionKey& key = find_key(name);
    if (key.applies_to(conventions.algorithm)) {
      key.set(key, conventions, value);
    } else if (!key.display_only && !value.is_null()) {
      passed_over.push_back(name);
    }
  }
  return passed_over;
}

Json conventions_to_json(const Conventions& conventions) {
  Json object = Json::object();
  for (const ConventionKey& key : convention_keys()) {
    if (key.applies_to(conventions.algorithm)) object[std::string(key.name)] = key.get(key, conventions);
  }
  return object;
}

std::vector<ConventionChange> changed_conventions(const Conventions& base, const Conventions& changed) {
  std::vector<ConventionChange> changes;
  for (const ConventionKey& key : convention_keys()) {
    if (!key.applies_to(changed.algorithm)) continue;
    const Json value = key.get(key, changed);
    if (value != key.get(key, base)) changes.push_back({std::string(key.name), as_typed(key, value)});
  }
  return changes;
}

}  // namespace lztrace
