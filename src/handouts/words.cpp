#include "handouts/words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/json.hpp"
#include "handouts/english.hpp"

namespace lztrace::handouts {
namespace {

constexpr std::string_view words_format = "lztrace-words";

std::string_view english_for(std::string_view key) {
  for (const Word& word : english) {
    if (word.key == key) return word.text;
  }
  std::string_view nearest = english[0].key;
  for (const Word& word : english) {
    if (edit_distance(key, word.key) < edit_distance(key, nearest)) nearest = word.key;
  }
  throw Error(fmt::format("unknown word {}; did you mean '{}'? `lztrace table --print-words` lists them all",
                          in_quotes(key), nearest));
}

// The offset of the next `{1}` to `{9}`.
std::size_t find_placeholder(std::string_view text, std::size_t from = 0) {
  for (std::size_t at = from; at + 2 < text.size(); ++at) {
    if (text[at] == '{' && text[at + 1] >= '1' && text[at + 1] <= '9' && text[at + 2] == '}') return at;
  }
  return std::string_view::npos;
}

Prose fill_in(std::string_view text, std::initializer_list<std::string> values) {
  Prose prose;
  while (!text.empty()) {
    const std::size_t at = find_placeholder(text);
    if (at > 0) prose.push_back({std::string(text.substr(0, at))});
    if (at == std::string_view::npos) break;
    const std::size_t which = text[at + 1] - '1';
    if (which < values.size()) prose.push_back({values.begin()[which], Span::Style::symbols});
    text.remove_prefix(at + 3);
  }
  return prose;
}

}  // namespace

void Words::replace(std::string_view key, std::string_view text) {
  const std::string_view original = english_for(key);
  for (std::size_t at = find_placeholder(text); at != std::string_view::npos;
       at = find_placeholder(text, at + 1)) {
    if (original.find(text.substr(at, 3)) == std::string_view::npos) {
      throw Error(fmt::format("the word '{}' has no {} to fill in; in English it is \"{}\"", key,
                              text.substr(at, 3), original));
    }
  }
  replaced_[std::string(key)] = printable(text);
}

void Words::replace_from_json(std::string_view json, std::string_view what) {
  const Json file = parse_json(json, what);
  if (!file.is_object() || file.value("format", Json()) != words_format || !file.contains("words") ||
      !file["words"].is_object()) {
    throw Error(fmt::format("{} is not a file of words; start from `lztrace table --print-words`", what));
  }
  if (file.value("version", Json(1)) != 1) {
    throw Error(fmt::format("{} is for another release: this one reads words of version 1", what));
  }
  for (const auto& [key, text] : file["words"].items()) {
    if (!text.is_string()) {
      throw Error(fmt::format("in {}, put the text of {} in quotes", what, in_quotes(key)));
    }
    replace(key, text.get<std::string>());
  }
}

std::string Words::to_json() const {
  Json words = Json::object();
  for (const Word& word : english) words[std::string(word.key)] = (*this)[word.key];
  return dump_json({{"format", words_format}, {"version", 1}, {"words", words}}, 2) + "\n";
}

std::string Words::operator[](std::string_view key) const {
  const auto found = replaced_.find(key);
  return found != replaced_.end() ? found->second : std::string(english_for(key));
}

std::string Words::filled(std::string_view key, std::initializer_list<std::string> values) const {
  return plain_text(prose(key, values));
}

Prose Words::prose(std::string_view key, std::initializer_list<std::string> values) const {
  return fill_in((*this)[key], values);
}

std::string Words::file_field(std::string_view name) const {
  std::string key = "file-" + std::string(name);
  std::replace(key.begin(), key.end(), ' ', '-');
  const auto found = replaced_.find(key);
  return found != replaced_.end() ? found->second : std::string(name);
}

std::string Words::counted(std::string_view key, std::uint64_t count) const {
  std::string form = (*this)[key];
  if (const std::size_t bar = form.find('|'); bar != std::string::npos) {
    form = count == 1 ? form.substr(0, bar) : form.substr(bar + 1);
  }
  return plain_text(fill_in(form, {std::to_string(count)}));
}

}  // namespace lztrace::handouts
