#include "call/json_span.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::calls {
namespace {

/// Tables are not walked, so only a hostile request has more in one list.
constexpr std::size_t kMostItems = 1'000'000;

/// Drops spaces, and the commas and colons between values.
void skip_between(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n,:"), text.size()));
}

/// Takes the first value off valid JSON.
std::string_view take_value(std::string_view& text) {
  std::size_t end = 0;
  if (std::string_view("{[\"").find(text.front()) == std::string_view::npos) {
    end = std::min(text.find_first_of(" \t\r\n,]}"), text.size());
  }
  for (std::size_t depth = 0; end == 0 || depth > 0; ++end) {
    if (text[end] == '"') {
      for (++end; text[end] != '"'; ++end) {
        end += text[end] == '\\' ? 1 : 0;
      }
    } else if (text[end] == '{' || text[end] == '[') {
      ++depth;
    } else if (text[end] == '}' || text[end] == ']') {
      --depth;
    }
  }
  const std::string_view value = text.substr(0, end);
  text.remove_prefix(end);
  skip_between(text);
  return value;
}

std::string_view inside(std::string_view brackets) {
  std::string_view content = brackets.substr(1, brackets.size() - 2);
  skip_between(content);
  return content;
}

std::string unquoted(std::string_view json) {
  return json.find('\\') == std::string_view::npos ? std::string(json.substr(1, json.size() - 2))
                                                   : nlohmann::json::parse(json).get<std::string>();
}

/// Keeps nothing but the parser's complaint.
class SyntaxJudge final : public nlohmann::json_sax<nlohmann::json> {
 public:
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(std::int64_t /*value*/) override { return true; }
  bool number_unsigned(std::uint64_t /*value*/) override { return true; }
  bool number_float(double /*value*/, const std::string& /*written*/) override { return true; }
  bool string(std::string& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(std::string& /*name*/) override { return true; }
  bool start_object(std::size_t size) override { return start_array(size); }
  bool end_object() override { return end_array(); }
  bool start_array(std::size_t /*size*/) override { return ++depth_ <= io::kMostNesting; }
  bool end_array() override { return depth_-- > 0; }
  bool parse_error(std::size_t at, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    fault_at = at;
    return false;
  }

  std::optional<std::size_t> fault_at;

 private:
  std::size_t depth_ = 0;
};

}  // namespace

JsonSpan JsonSpan::parse(std::string_view text, const std::string& file) {
  if (text.size() > io::kMostFileBytes) {
    io::fail({.file = file}, "this is larger than the limit of 4 GB");
  }
  io::take(text, "\xEF\xBB\xBF");
  if (SyntaxJudge judge; !nlohmann::json::sax_parse(text.begin(), text.end(), &judge)) {
    io::fail({.file = file},
             !judge.fault_at ? "the JSON is nested deeper than the limit of 64"
             : *judge.fault_at > text.size()
                 ? "this is damaged: its JSON breaks off before the end"
                 : fmt::format("this is damaged, or is not JSON: see byte {}", *judge.fault_at));
  }
  skip_between(text);
  // The parser takes a zero byte for the end.
  text = text.substr(0, text.find('\0'));
  return {take_value(text), file, ""};
}

JsonSpan::Members JsonSpan::members() const {
  if (!is_object()) {
    refuse("must be an object, in {braces}");
  }
  Members members;
  std::set<std::string> keys;
  for (std::string_view rest = inside(text_); !rest.empty();) {
    std::string key = unquoted(take_value(rest));
    const std::string_view value = take_value(rest);
    if (!keys.insert(key).second) {
      refuse(fmt::format("has the key {} twice; keep one", quote_text(key)));
    }
    if (keys.size() > io::kMostColumns) {
      refuse("has more keys than the limit of 16,384");
    }
    if (value != "null") {
      std::string path = path_ + (path_.empty() ? "" : ".") + printable_text(key);
      members.emplace_back(std::move(key), JsonSpan(value, file_, std::move(path)));
    }
  }
  return members;
}

std::optional<JsonSpan> JsonSpan::find(std::string_view key) const {
  for (auto& [name, value] : members()) {
    if (name == key) {
      return std::move(value);
    }
  }
  return std::nullopt;
}

std::vector<JsonSpan> JsonSpan::items() const {
  if (!is_array()) {
    refuse("must be a list, in [brackets]");
  }
  std::vector<JsonSpan> items;
  for (std::string_view rest = inside(text_); !rest.empty();) {
    if (items.size() == kMostItems) {
      refuse("has more items than the limit of a million");
    }
    items.push_back({take_value(rest), file_, path_});
  }
  return items;
}

std::string JsonSpan::text() const {
  if (is_object() || is_array() || text_ == "null") {
    refuse("must be a text or a number");
  }
  return text_.front() == '"' ? unquoted(text_) : std::string(text_);
}

std::string JsonSpan::text_of(std::string_view key) const {
  const std::optional<JsonSpan> member = find(key);
  return member ? member->text() : "";
}

std::vector<std::string> JsonSpan::texts() const {
  std::vector<std::string> texts;
  for (const JsonSpan& item : is_array() ? items() : std::vector{*this}) {
    texts.push_back(item.text());
  }
  return texts;
}

void JsonSpan::refuse(std::string_view fault) const {
  io::fail({.file = file_}, fmt::format("{} {}", path_.empty() ? "it" : '"' + path_ + '"', fault));
}

}  // namespace lotpack::calls
