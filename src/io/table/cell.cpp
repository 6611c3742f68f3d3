#include "io/table/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "io/text/date_text.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {

std::string_view Cell::trimmed(std::string_view text) {
  // Exports of fixed width pad with zero bytes.
  while (text.ends_with('\0') || text.ends_with(' ')) {
    text.remove_suffix(1);
  }
  return trim_text(text);
}

Cell Cell::of_formatted(TextStore& texts, std::string_view shown, std::string_view digits,
                        std::string_view unit) {
  shown = trimmed(shown);
  const std::string_view kept = texts.keep(fmt::format("{}{}{}", shown, digits, unit));
  Cell cell(Type::number, std::bit_cast<std::intptr_t>(kept.data()), shown.size());
  cell.digits_size_ = static_cast<std::uint8_t>(digits.size());
  cell.unit_size_ = static_cast<std::uint8_t>(unit.size());
  return cell;
}

std::string_view Cell::digits() const {
  if (type_ != Type::number) {
    return {};
  }
  return digits_size_ == 0 ? view() : std::string_view(address() + size_, digits_size_);
}

std::string_view Cell::format_unit() const {
  const std::string_view before = digits();
  return {before.data() + before.size(), unit_size_};
}

std::string Cell::to_string() const {
  switch (type_) {
    case Type::integer:
      return fmt::to_string(bits_);
    case Type::real:
      return fmt::to_string(std::bit_cast<double>(bits_));
    case Type::time:
      return iso_text(bits_, size_);
    default:
      return std::string(view());
  }
}

std::uint64_t Cell::hash() const {
  if (has_view()) {
    return std::hash<std::string_view>()(view());
  }
  constexpr std::uint64_t kGoldenRatio = 0x9E37'79B9'7F4A'7C15U;
  const std::uint64_t mixed = static_cast<std::uint64_t>(bits_) * kGoldenRatio;
  return std::rotl((mixed ^ (mixed >> 32U)) * kGoldenRatio, 32);
}

bool holds_a_value(const Cell& cell) {
  if (cell.type() == Cell::Type::text) {
    return read_number(cell.view()).is_number() || read_date(cell.view()).is_date();
  }
  return !cell.empty() && cell.type() != Cell::Type::error;
}

std::string_view TextStore::keep(std::string_view text) {
  constexpr std::size_t kBlockBytes = 65'536;
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
    blocks_.emplace_back().reserve(std::max(kBlockBytes, text.size()));
  }
  std::string& block = blocks_.back();
  block += text;
  return std::string_view(block).substr(block.size() - text.size());
}

}  // namespace lotpack::io
