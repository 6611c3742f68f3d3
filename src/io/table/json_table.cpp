// JSON goes through nlohmann's event parser, so that no tree is built and each number arrives with
// the digits that were written. Each object of the chosen list becomes a row.
#include "io/table/json_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <unordered_map>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

constexpr std::string_view kJsonSpaces = " \t\r\n";

/// Gathers the members of objects into a table.
class RecordCollector {
 public:
  explicit RecordCollector(std::string file) : file_(std::move(file)) {}

  void start_row(std::uint32_t number) { row_ = number; }

  void add(const std::string& name, Cell cell) {
    const auto [entry, is_new] = columns_.try_emplace(name, table_.names.size());
    if (is_new) {
      table_.names.emplace_back(trim_text(name));
      last_rows_.push_back(0);
    }
    if (table_.names.size() > kMostColumns) {
      refuse(name, "there are more keys than the limit of 16,384 columns");
    }
    if (std::exchange(last_rows_[entry->second], row_) == row_) {
      refuse(name, "the object has this key twice; keep one");
    }
    if (cell.has_view()) {
      cell = Cell::of_text(texts_->keep(cell.view()), cell.type());
    }
    table_.rows->add(row_, entry->second, cell);
  }

  [[noreturn]] void refuse(const std::string& name, std::string_view message) const {
    fail({.file = file_, .row = row_, .column = name}, message);
  }

  [[nodiscard]] std::uint32_t row() const { return row_; }
  JsonTable finish() { return std::move(table_); }

 private:
  std::string file_;
  std::shared_ptr<TextStore> texts_ = std::make_shared<TextStore>();
  JsonTable table_{.rows = std::make_unique<Grid>(texts_)};
  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<std::uint32_t> last_rows_;
  std::uint32_t row_ = 0;
};

/// Where the rows are in a JSON text.
struct JsonLayout {
  /// How many arrays and objects lie around each row.
  std::size_t depth = 0;
  /// From depth 2, the keys that lead to the list. With none, the lists are only noted.
  std::vector<std::string> keys = {};
};

class JsonEvents final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonEvents(RecordCollector& records, JsonLayout layout)
      : records_(records), layout_(std::move(layout)) {}

  bool null() override { return value({}); }
  bool boolean(bool yes) override { return value(Cell::of_text(yes ? "true" : "false")); }
  bool number_integer(std::int64_t number) override { return value(Cell::of_integer(number)); }
  bool number_unsigned(std::uint64_t number) override {
    return number <= INT64_MAX ? number_integer(static_cast<std::int64_t>(number))
                               : number_float(0, std::to_string(number));
  }
  bool number_float(double /*rounded*/, const std::string& written) override {
    std::string digits = written;
    // The parser writes the decimal mark of the C locale.
    std::replace(digits.begin(), digits.end(), ',', '.');
    return value(Cell::of_text(digits, Cell::Type::number));
  }
  bool string(std::string& text) override { return value(Cell::of_text(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool key(std::string& name) override {
    require_short(name);
    open_.back().key = name;
    has_numbered_members |= open_.size() == 2 && all_digits(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override {
    if (in_list() && open_.size() == layout_.depth && layout_.depth > 0) {
      records_.start_row(records_.row() + 1);
    }
    if (layout_.depth == 2 && layout_.keys.empty()) {
      note_list();
    }
    return enter(false);
  }
  bool start_array(std::size_t /*size*/) override {
    if (open_.size() == 1 && !open_[0].is_array) {
      arrays.push_back(open_[0].key);
    }
    value(Cell::of_text("a list", Cell::Type::error));
    return enter(true);
  }
  bool end_object() override { return end_array(); }
  bool end_array() override {
    open_.pop_back();
    return true;
  }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view what = error.what();
    fault = printable(cut_to(what.substr(what.find(' ') + 1), 200));
    return false;
  }

  /// The keys of an outer object that hold arrays, and those that hold arrays of objects.
  std::vector<std::string> arrays;
  std::vector<std::string> lists;
  /// The keys that lead to the first list within inner objects, and whether another was met.
  std::vector<std::string> inner_keys;
  bool has_more_inner_lists = false;
  /// Whether an object within the outer one has a number for a key, as a frame's index is.
  bool has_numbered_members = false;
  /// The outer object's "format", if it is an integer.
  std::int64_t format = 1;
  std::string fault;
  /// The first entry of the list that is not an object.
  std::optional<std::uint32_t> stray_row;

 private:
  struct Level {
    bool is_array = false;
    std::string key;
  };

  [[nodiscard]] bool in_list() const {
    return open_.size() >= layout_.depth &&
           (layout_.depth < 2 || (open_[layout_.depth - 1].is_array &&
                                  std::ranges::equal(std::span(open_).first(layout_.depth - 1),
                                                     layout_.keys, {}, &Level::key)));
  }

  /// At the start of an object: it is a row if one array and only objects lie around it.
  void note_list() {
    if (open_.size() < 2 || std::ranges::find_if(open_, &Level::is_array) != open_.end() - 1) {
      return;
    }
    std::vector<std::string> keys;
    for (const Level& level : std::span(open_).first(open_.size() - 1)) {
      keys.push_back(level.key);
    }
    if (keys.size() == 1) {
      if (lists.empty() || lists.back() != keys.front()) {
        lists.push_back(keys.front());
      }
    } else if (inner_keys.empty()) {
      inner_keys = std::move(keys);
    } else {
      has_more_inner_lists = has_more_inner_lists || keys != inner_keys;
    }
  }

  void require_short(std::string_view text) const {
    if (text.size() > kMostCellBytes) {
      records_.refuse("", "a key or a value is longer than the limit of 64 KB");
    }
  }

  bool enter(bool is_array) {
    if (open_.size() == kMostNesting) {
      records_.refuse("", "the JSON is nested deeper than the limit of 64");
    }
    open_.push_back({is_array});
    return true;
  }

  bool value(const Cell& cell) {
    require_short(cell.view());
    if (open_.size() == 1 && open_[0].key == "format" && cell.type() == Cell::Type::integer) {
      format = cell.integer();
    }
    if (!in_list()) {
      return true;
    }
    if (open_.size() == layout_.depth) {
      // Reported last, since a fault of syntax or a limit explains more.
      stray_row = stray_row.value_or(records_.row() + (layout_.depth > 0 ? 1 : 0));
      return true;
    }
    std::string name;
    for (const Level& level : std::span(open_).subspan(layout_.depth)) {
      if (level.is_array) {
        return true;
      }
      name.append(name.empty() ? "" : ".").append(cut_to(level.key, 200));
    }
    records_.add(name, cell);
    return true;
  }

  RecordCollector& records_;
  JsonLayout layout_;
  std::vector<Level> open_;
};

void parse_json(std::string_view text, JsonEvents& events, const Place& place) {
  if (!nlohmann::json::sax_parse(text.begin(), text.end(), &events)) {
    fail(place, "this is not valid JSON: " + events.fault);
  }
  if (events.stray_row) {
    fail({.file = place.file, .row = *events.stray_row},
         R"(each entry must be an object, such as {"order": "A-17", "quantity": 180.5})");
  }
}

std::string_view first_line(std::string_view text) {
  return {text.begin(),
          std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; })};
}

bool is_json_lines(std::string_view text) {
  text = trim_text(text);
  const std::string_view line = first_line(text);
  return line.size() < text.size() && trim_text(line).ends_with('}') &&
         trim_text(text.substr(line.size())).starts_with('{');
}

JsonTable read_json_lines(std::string_view text, const std::string& file) {
  RecordCollector records(file);
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    const std::string_view line = first_line(text);
    text.remove_prefix(line.size());
    if (!take(text, "\r\n") && !text.empty()) {
      text.remove_prefix(1);
    }
    if (!trim_text(line).empty()) {
      records.start_row(number);
      JsonEvents events(records, {});
      parse_json(line, events, {.file = file, .row = number});
    }
  }
  return records.finish();
}

/// An object either holds the list of rows, or is the only row.
JsonLayout layout_of_object(std::string_view text, const std::string& file,
                            std::string_view list_key) {
  RecordCollector unused(file);
  JsonEvents events(unused, {.depth = 2});
  parse_json(text, events, {.file = file});
  if (std::find(events.arrays.begin(), events.arrays.end(), list_key) != events.arrays.end()) {
    if (list_key == kPlanKey && events.format > kJsonFormat) {
      fail({.file = file},
           fmt::format(
               "the plan was written by a newer lotpack, in format {}; this one reads format {}",
               events.format, kJsonFormat));
    }
    return {2, {std::string(list_key)}};
  }
  if (events.lists.size() > 1) {
    fail({.file = file}, fmt::format("the object holds several lists: {}. Name the one to read {}",
                                     listed_in_quotes(events.lists), quote_text(list_key)));
  }
  if (!events.lists.empty()) {
    return {2, events.lists};
  }
  // Web services wrap their rows, as in {"d": {"results": [...]}}.
  const bool is_wrapper = !events.inner_keys.empty() && !events.has_more_inner_lists;
  if (!is_wrapper && events.has_numbered_members) {
    fail({.file = file},
         "the object holds a table column by column. Give a list of rows, which pandas writes "
         "with to_json(orient=\"records\")");
  }
  return is_wrapper ? JsonLayout{events.inner_keys.size() + 1, events.inner_keys} : JsonLayout{};
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim_text(text);
  const std::size_t second = text.find_first_not_of(kJsonSpaces, 1);
  if (second == std::string_view::npos) {
    return text == "[" || text == "{";
  }
  // A header such as "[Order No],[Qty]" also opens with a bracket.
  return (text[0] == '[' && !is_letter(text[second]) && is_ascii(text[second])) || text[0] == '{';
}

JsonTable read_json_table(std::string_view text, const std::string& file,
                          std::string_view list_key) {
  const bool is_array = trim_text(text).starts_with('[');
  if (!is_array && is_json_lines(text)) {
    return read_json_lines(text, file);
  }
  const JsonLayout layout = is_array ? JsonLayout{1} : layout_of_object(text, file, list_key);
  RecordCollector records(file);
  records.start_row(layout.depth == 0 ? 1 : 0);
  JsonEvents events(records, layout);
  parse_json(text, events, {.file = file});
  return records.finish();
}

}  // namespace lotpack::io
