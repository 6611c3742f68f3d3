// A view of one value in a JSON text. No tree is built, so a number keeps its digits, and a table
// goes to the reader of files just as it was written.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lotpack::calls {

/// Each accessor throws InputError, naming the value, if that is of another kind.
class JsonSpan {
 public:
  using Members = std::vector<std::pair<std::string, JsonSpan>>;

  /// Throws InputError unless `text` is JSON within the limits. It must outlive all spans.
  static JsonSpan parse(std::string_view text, const std::string& file);

  [[nodiscard]] bool is_object() const { return text_.front() == '{'; }
  [[nodiscard]] bool is_array() const { return text_.front() == '['; }
  [[nodiscard]] std::string_view written() const { return text_; }

  /// Without those that are null.
  [[nodiscard]] Members members() const;
  [[nodiscard]] std::optional<JsonSpan> find(std::string_view key) const;
  [[nodiscard]] std::vector<JsonSpan> items() const;
  /// A string's content, a number's digits, "true" or "false".
  [[nodiscard]] std::string text() const;
  /// That of a member; empty if it is missing.
  [[nodiscard]] std::string text_of(std::string_view key) const;
  /// Of each item, or of this value if it is no array.
  [[nodiscard]] std::vector<std::string> texts() const;

  /// Throws InputError: the value's place, and then `fault`.
  [[noreturn]] void refuse(std::string_view fault) const;

 private:
  JsonSpan(std::string_view text, std::string file, std::string path)
      : text_(text), file_(std::move(file)), path_(std::move(path)) {}

  std::string_view text_;
  std::string file_;
  /// As in "settings.same".
  std::string path_;
};

}  // namespace lotpack::calls
