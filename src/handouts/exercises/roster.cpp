#include "handouts/exercises/roster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <span>

#include "core/error.hpp"

namespace lztrace::exercises {
namespace {

// As heading_key gives them. An institution's own number outlives a course system's, so it comes first.
constexpr std::array id_headings{"sisuserid",   "sisid",
                                 "studentid",   "studentnumber",
                                 "studentno",   "idnumber",
                                 "sid",         "matrícula",
                                 "matricula",   "opiskelijanumero",
                                 "öğrencino",   "Öğrencino",
                                 "학번",        "id",
                                 "userid",      "uid",
                                 "uin",         "netid",
                                 "sisloginid",  "loginid",
                                 "login",       "username",
                                 "identifier",  "emailaddress",
                                 "email",       "student",
                                 "studentname", "fullname",
                                 "name"};

std::optional<std::size_t> first_column_of(const CsvRow& header,
                                           std::initializer_list<const char*> headings) {
  for (const char* heading : headings) {
    if (const auto column = column_named(header, heading)) return column;
  }
  return std::nullopt;
}

std::string student_name(const CsvRow& row, const CsvRow& header, std::size_t id_column) {
  const auto first = first_column_of(header, {"first name", "given name"});
  const auto last = first_column_of(header, {"last name", "surname", "family name"});
  if (first && last) return fmt::format("{} {}", row.cell(*first), row.cell(*last));
  const auto whole = first_column_of(header, {"name", "full name", "student name", "student"});
  return whole && *whole != id_column ? std::string(row.cell(*whole)) : "";
}

bool looks_like_an_id(std::string_view cell) {
  return cell.find_first_of("0123456789@") != std::string_view::npos &&
         cell.find(' ') == std::string_view::npos;
}

// What a spreadsheet makes of a long number: 2.02412E+11.
bool is_rounded_number(std::string_view id) {
  return id.find("E+") != std::string_view::npos &&
         id.find_first_not_of("0123456789.,E+") == std::string_view::npos;
}

struct RosterLayout {
  CsvRow header;
  std::span<const CsvRow> body;
  std::size_t id_column = 0;
};

// Without a known heading, the students start at the first cell that looks like an id.
RosterLayout layout_by_position(std::span<const CsvRow> rows, std::size_t column) {
  const auto first = std::find_if(rows.begin(), rows.end(),
                                  [&](const CsvRow& row) { return looks_like_an_id(row.cell(column)); });
  if (first != rows.begin() && first != rows.end()) {
    return {*(first - 1), rows.subspan(first - rows.begin()), column};
  }
  const bool has_header = !id_columns(rows.front()).empty();
  return {has_header ? rows.front() : CsvRow{}, rows.subspan(has_header ? 1 : 0), column};
}

std::optional<RosterLayout> layout_by_heading(std::span<const CsvRow> rows,
                                              const std::optional<std::string>& wanted) {
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const auto body = rows.subspan(at + 1);
    if (wanted) {
      if (const auto column = column_named(rows[at], *wanted)) return RosterLayout{rows[at], body, *column};
      continue;
    }
    // Moodle exports "ID number" even where nobody has one.
    for (const std::size_t column : id_columns(rows[at])) {
      const auto has_id = [&](const CsvRow& row) { return !row.cell(column).empty(); };
      if (body.empty() || std::any_of(body.begin(), body.end(), has_id)) {
        return RosterLayout{rows[at], body, column};
      }
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> column_number(std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || number == 0) return std::nullopt;
  return number - 1;
}

RosterLayout roster_layout(std::span<const CsvRow> rows, std::string_view name,
                           const std::optional<std::string>& wanted) {
  if (const auto column = column_number(wanted.value_or(""))) return layout_by_position(rows, *column);
  if (auto layout = layout_by_heading(rows, wanted)) return *layout;
  const CsvRow& widest = *std::max_element(rows.begin(), rows.end(), [](const CsvRow& a, const CsvRow& b) {
    return a.filled_cells() < b.filled_cells();
  });
  if (!wanted && rows.back().filled_cells() == 1 && widest.filled_cells() <= 2)
    return layout_by_position(rows, 0);

  std::vector<std::string> headings;
  for (std::size_t column = 0; column < std::min<std::size_t>(widest.cells.size(), 8); ++column) {
    headings.push_back(in_quotes(widest.cell(column)));
  }
  throw Error(
      fmt::format("{} has no column headed {} (line {} has {}); give --id-column a heading or a number", name,
                  wanted ? in_quotes(*wanted) : "'id' or the like", widest.line, list_of(headings, "and")));
}

}  // namespace

std::string id_key(std::string_view id) {
  // Spreadsheets are told that an id is text with ="007" or '007.
  if (id.size() > 3 && id.starts_with("=\"") && id.ends_with('"')) id = id.substr(2, id.size() - 3);
  if (id.starts_with('\'')) id.remove_prefix(1);
  const std::string_view whole = id.substr(0, id.ends_with(".0") ? id.size() - 2 : id.size());
  if (!whole.empty() && whole.find_first_not_of("0123456789") == std::string_view::npos) {
    return std::string(whole.substr(std::min(whole.find_first_not_of('0'), whole.size() - 1)));
  }
  std::string key(id);
  for (char& c : key) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return key;
}

std::optional<std::size_t> column_named(const CsvRow& header, std::string_view wanted) {
  if (const auto column = column_number(wanted)) return column;
  const std::string key = heading_key(wanted);
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    if (!key.empty() && heading_key(header.cell(column)) == key) return column;
  }
  return std::nullopt;
}

std::vector<std::size_t> id_columns(const CsvRow& header) {
  std::vector<std::size_t> columns;
  for (const char* heading : id_headings) {
    if (const auto column = column_named(header, heading)) columns.push_back(*column);
  }
  return columns;
}

bool is_student_row(const CsvRow& row, const CsvRow& header) {
  const std::string first = heading_key(row.cell(0));
  const bool posting_policy =
      first.empty() && std::any_of(row.cells.begin(), row.cells.end(),
                                   [](auto& cell) { return cell == "Manual Posting" || cell == "Muted"; });
  return row.cells != header.cells && !row.cell(0).starts_with("```") && !posting_policy &&
         first != "pointspossible" && first != "studenttest" && first != "teststudent" &&
         first != "overallaverage";
}

std::vector<Student> read_roster(std::string_view text, std::string_view name,
                                 const std::optional<std::string>& id_column) {
  const CsvFile file = read_csv(text, name);
  if (file.rows.empty()) throw Error(fmt::format("{} is empty; list one student a row", name));
  const auto [header, body, column] = roster_layout(file.rows, name, id_column);

  std::vector<Student> students;
  std::map<std::string, std::size_t> line_of_id;
  for (const CsvRow& row : body) {
    if (!is_student_row(row, header)) continue;
    const std::string_view id = row.cell(column);
    const std::string place = fmt::format("{}, line {}", name, row.line);
    if (id.empty()) {
      throw Error(
          fmt::format("{}: no id in column {}; fill it in, or choose another column with --id-column", place,
                      header.cells.empty() ? std::to_string(column + 1) : in_quotes(header.cell(column))));
    }
    if (is_rounded_number(id)) {
      throw Error(fmt::format("{}: a spreadsheet has rounded the id to {}; export the column as text", place,
                              in_quotes(id)));
    }
    if (const auto [earlier, is_new] = line_of_id.emplace(id_key(id), row.line); !is_new) {
      throw Error(fmt::format("{}: the id {} is also on line {}; remove one, or use --id-column", place,
                              in_quotes(id), earlier->second));
    }
    students.push_back({std::string(id), student_name(row, header, column)});
  }
  if (students.empty()) throw Error(fmt::format("{} has a header but no students", name));
  return students;
}

}  // namespace lztrace::exercises
