// JSON is put together as text, since a JSON library would pass quantities through a double.
#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "lotpack/json.hpp"

namespace lotpack::io {

using lotpack::json_string;
/// As `json_string`, with no copy.
void append_json_string(std::string& json, std::string_view text);

/// An exact number as Rational writes it: a decimal stays a number, and a fraction is a string.
std::string json_number(std::string_view exact);

/// `items` as an array, where `to_json(item)` gives each one's text.
template <typename Items, typename ToJson>
std::string json_array(const Items& items, ToJson to_json) {
  std::string json = "[";
  for (const auto& item : items) {
    json.append(json.size() > 1 ? ", " : "").append(to_json(item));
  }
  return json + ']';
}

class JsonObject {
 public:
  /// `between` stands between two members.
  explicit JsonObject(std::string_view between = ", ") : between_(between) {}

  JsonObject& json(std::string_view key, std::string_view value) {
    members_.append(members_.empty() ? "" : between_).append("\"").append(key).append("\": ");
    members_ += value;
    return *this;
  }
  JsonObject& text(std::string_view key, std::string_view value) {
    return json(key, json_string(value));
  }
  JsonObject& count(std::string_view key, std::integral auto value) {
    return json(key, std::to_string(value));
  }

  [[nodiscard]] const std::string& members() const { return members_; }
  [[nodiscard]] std::string str() const { return '{' + members_ + '}'; }

 private:
  std::string_view between_;
  std::string members_;
};

}  // namespace lotpack::io
