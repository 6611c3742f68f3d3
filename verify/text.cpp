#include "text.hpp"

#include <algorithm>

namespace lotpack::verify {

Line::Line(std::string_view text) : rest_(text) { word_ = token(); }

std::string_view Line::token() {
  const std::string_view first = rest_.substr(0, rest_.find(' '));
  rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(' ', first.size())));
  return first;
}

Int Line::large(Int low) {
  constexpr std::size_t kMostDigits = 38;
  require(has_more(), "the line has too few numbers");
  std::string_view digits = token();
  const bool is_negative = digits.starts_with('-');
  digits.remove_prefix(is_negative ? 1 : 0);
  require(!digits.empty() && digits.size() <= kMostDigits, "a number must have 1 to 38 digits");
  Raw value = 0;
  for (const char digit : digits) {
    require(digit >= '0' && digit <= '9', "the line must have only whole numbers after its word");
    value = 10 * value + (digit - '0');
  }
  value = is_negative ? -value : value;
  if (value < low) {
    throw Failure("the number " + Int(value).text() + " is below " + low.text());
  }
  return value;
}

Small Line::number(Small low, Small high) {
  const Int value = large(low);
  if (value > high) {
    throw Failure("the number " + value.text() + " is above " + Int(high).text());
  }
  return value.small();
}

std::vector<Small> Line::numbers(std::size_t count, Small low, Small high) {
  std::vector<Small> all;
  while (all.size() < count) {
    all.push_back(number(low, high));
  }
  end();
  return all;
}

std::vector<Index> Line::indices(std::size_t count) {
  std::vector<Index> all;
  while (has_more()) {
    all.push_back(index(count));
  }
  return all;
}

Context::Context(std::string_view text, Small most_work) : rest_(text), work_left_(most_work) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  rest_.remove_prefix(rest_.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

/// An editor would show a lone carriage return as the end of a line, and so another file.
std::string_view Context::take_line() {
  std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
  ++lines_passed_;
  line = line.substr(0, line.find_last_not_of(" \r") + 1);
  require(line.find('\r') == std::string_view::npos,
          "a line must end with a line feed, and not with a carriage return alone");
  return line;
}

std::string_view Context::peek() {
  const auto is_blank = [&] {
    const std::size_t first = rest_.find_first_not_of(" \r");
    return first == std::string_view::npos || rest_[first] == '\n';
  };
  while (!rest_.empty() && (rest_[0] == '#' || is_blank())) {
    take_line();
  }
  require(rest_.empty() || (rest_[0] >= 'a' && rest_[0] <= 'z'),
          "a line must start with a word, in plain ASCII");
  return rest_.substr(0, rest_.find_first_of(" \r\n"));
}

Line Context::next() {
  require(!peek().empty(), "the file ends too soon");
  line_number_ = lines_passed_ + 1;
  const std::string_view line = take_line();
  spend(10 + line.size());
  return Line(line);
}

Line Context::expect(std::string_view word) {
  const Line line = next();
  if (line.word() != word) {
    throw Failure("a line `" + std::string(word) + "` must come here");
  }
  return line;
}

}  // namespace lotpack::verify
