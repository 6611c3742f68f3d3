// A proof is lines of a word and whole numbers. Empty lines and those that start with # say
// nothing.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "number.hpp"

namespace lotpack::verify {

class Line {
 public:
  explicit Line(std::string_view text);

  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] bool has_more() const { return !rest_.empty(); }
  /// Each of these takes the next numbers, and fails if they are missing or out of range.
  Int large(Int low = 0);
  Small number(Small low = 0, Small high = kMost);
  Index index(std::size_t count) {
    return static_cast<Index>(number(0, static_cast<Small>(count) - 1));
  }
  Rate rate() { return {number(), number(1)}; }
  /// All that are left, which must be `count`.
  std::vector<Small> numbers(std::size_t count, Small low = 0, Small high = kMost);
  /// All that are left.
  std::vector<Index> indices(std::size_t count);
  void end() const { require(!has_more(), "the line has too many numbers"); }

 private:
  std::string_view token();

  std::string_view rest_;
  std::string_view word_;
};

/// The lines that are still to read, and the work that is still allowed.
class Context {
 public:
  Context(std::string_view text, Small most_work);

  /// The first word of the next line; empty at the end.
  std::string_view peek();
  Line next();
  Line expect(std::string_view word);
  std::optional<Line> accept(std::string_view word) {
    return peek() == word ? std::optional(next()) : std::nullopt;
  }
  /// Of the last line that was read, counted from 1.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }

  /// A unit of work is a few nanoseconds.
  void spend(std::uint64_t work) {
    if (work > static_cast<std::uint64_t>(work_left_)) {
      has_relented = true;
      throw Failure("it takes more work than the limit");
    }
    work_left_ -= static_cast<Small>(work);
  }
  [[nodiscard]] Small work_left() const { return work_left_; }

  /// How many steps enclose the one in hand, and how many orders and vessels their problems have.
  int depth = 0;
  std::uint64_t held = 0;
  /// Whether the work has run out, or some search has settled for a weaker bound.
  bool has_relented = false;

 private:
  std::string_view take_line();

  std::string_view rest_;
  Small work_left_;
  std::size_t lines_passed_ = 0;
  std::size_t line_number_ = 0;
};

}  // namespace lotpack::verify
