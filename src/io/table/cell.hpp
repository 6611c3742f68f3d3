#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace lotpack::io {

class TextStore;

/// One cell of any table, in 16 bytes. Text is a view, which lasts as long as its table.
class Cell {
 public:
  enum class Type : std::uint8_t {
    empty,
    text,
    /// Exact. Its view is the text that a spreadsheet shows, and `digits` is its value.
    number,
    integer,
    real,
    time,
    /// Holds no value; its text says why, as "#N/A" does.
    error,
  };

  Cell() = default;

  /// Outer spaces are dropped, and a cell with nothing else is empty.
  static Cell of_text(std::string_view text, Type type = Type::text) {
    if (!text.empty() && !(is_visible(text.front()) && is_visible(text.back()))) {
      text = trimmed(text);
    }
    return text.empty() ? Cell()
                        : Cell(type, std::bit_cast<std::intptr_t>(text.data()), text.size());
  }
  static Cell of_integer(std::int64_t value) { return {Type::integer, value, 0}; }
  static Cell of_real(double value) { return {Type::real, std::bit_cast<std::int64_t>(value), 0}; }
  static Cell of_time(std::int64_t ticks, std::int64_t ticks_per_second) {
    return {Type::time, ticks, static_cast<std::size_t>(ticks_per_second)};
  }
  /// A number that its format shows as other text, such as "SO-0007" or "60 kg".
  static Cell of_formatted(TextStore& texts, std::string_view shown, std::string_view digits,
                           std::string_view unit);
  static Cell uncalculated() { return of_text("a formula with no saved result", Type::error); }

  [[nodiscard]] Type type() const { return type_; }
  [[nodiscard]] bool empty() const { return type_ == Type::empty; }
  [[nodiscard]] bool has_view() const {
    return type_ == Type::text || type_ == Type::number || type_ == Type::error;
  }
  /// Empty unless `has_view`.
  [[nodiscard]] std::string_view view() const {
    return has_view() ? std::string_view(address(), size_) : "";
  }
  /// Text that Rational reads; empty unless the type is `number`.
  [[nodiscard]] std::string_view digits() const;
  /// The unit that a number's format shows.
  [[nodiscard]] std::string_view format_unit() const;
  /// An integer's value, or a time's ticks.
  [[nodiscard]] std::int64_t integer() const { return bits_; }
  [[nodiscard]] std::int64_t ticks_per_second() const { return size_; }

  /// The cell as a user would see it.
  [[nodiscard]] std::string to_string() const;

  /// As `to_string`, but text is not copied. The view may be of `scratch`.
  [[nodiscard]] std::string_view text(std::string& scratch) const {
    return has_view() ? view() : scratch = to_string();
  }

  [[nodiscard]] std::uint64_t hash() const;
  friend bool operator==(const Cell& a, const Cell& b) {
    return a.type_ == b.type_ && (a.has_view() ? a.view() == b.view() : a.bits_ == b.bits_);
  }

 private:
  Cell(Type type, std::int64_t bits, std::size_t size)
      : bits_(bits), size_(static_cast<std::uint32_t>(size)), type_(type) {}

  [[nodiscard]] const char* address() const {
    return std::bit_cast<const char*>(static_cast<std::intptr_t>(bits_));
  }
  static bool is_visible(char c) { return c > ' ' && c <= '~'; }
  static std::string_view trimmed(std::string_view text);

  std::int64_t bits_ = 0;
  std::uint32_t size_ = 0;
  Type type_ = Type::empty;
  /// A formatted number's digits and unit are stored behind its text.
  std::uint8_t digits_size_ = 0;
  std::uint8_t unit_size_ = 0;
};

/// Whether the cell is a number or a date, in any habit of writing them.
bool holds_a_value(const Cell& cell);

/// Keeps text that is not in the file as it stands, at addresses that do not change.
class TextStore {
 public:
  std::string_view keep(std::string_view text);

 private:
  std::deque<std::string> blocks_;
};

}  // namespace lotpack::io
