#include "io/read/rows/id_forms.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "io/text/characters.hpp"

namespace lotpack::io {
namespace {

/// The shape of an id is the set of these that it holds.
constexpr std::uint8_t kHasDigit = 1;
constexpr std::uint8_t kHasUpper = 2;
constexpr std::uint8_t kHasLower = 4;
constexpr std::uint8_t kHasSpace = 8;
constexpr std::uint8_t kHasOther = 16;
constexpr std::uint8_t kIsFilled = 32;
constexpr std::size_t kIdShapes = 64;

constexpr std::array<std::uint8_t, 256> kTraitOfByte = [] {
  std::array<std::uint8_t, 256> traits{};
  for (std::size_t byte = 0; byte < traits.size(); ++byte) {
    const auto c = static_cast<char>(byte);
    const bool joins = std::string_view("-_/.").find(c) != std::string_view::npos;
    traits[byte] = (is_digit(c) ? kHasDigit : 0) | (is_upper(c) ? kHasUpper : 0) |
                   (is_lower(c) ? kHasLower : 0) | (c == ' ' ? kHasSpace : 0);
    if (traits[byte] == 0 && !joins) {
      traits[byte] = kHasOther;
    }
  }
  return traits;
}();

std::uint8_t shape_of_id(const Cell& cell) {
  if (!cell.has_view()) {
    return cell.empty() ? 0 : kIsFilled | kHasDigit;
  }
  std::uint8_t shape = kIsFilled;
  for (const char c : cell.view()) {
    shape |= kTraitOfByte[static_cast<unsigned char>(c)];
  }
  return shape;
}

/// Totals may outnumber orders, so a shape that looks like a code counts thrice.
std::uint8_t usual_id_shape(const RawRows& rows, const std::vector<std::uint8_t>& shapes) {
  std::array<std::size_t, kIdShapes> votes{};
  for (std::size_t row = 0; row < shapes.size(); ++row) {
    if (shapes[row] != 0 && rows.amount(row) != nullptr) {
      votes[shapes[row]] += (shapes[row] & (kHasDigit | kHasSpace)) == kHasDigit ? 3 : 1;
    }
  }
  return static_cast<std::uint8_t>(std::ranges::max_element(votes) - votes.begin());
}

IdForm form_of_shape(std::uint8_t shape, std::uint8_t usual, bool is_id) {
  if (shape == 0) {
    return is_id && usual != 0 ? IdForm::missing : IdForm::name;
  }
  if ((usual & kHasDigit) == 0) {
    return IdForm::name;
  }
  if ((shape & kHasDigit) == 0 || (shape & ~usual & (kHasSpace | kHasOther)) != 0) {
    return IdForm::wordy;
  }
  if (shape != usual) {
    return IdForm::unlike;
  }
  return is_id ? IdForm::own : IdForm::name;
}

/// Whether a column that is not known for an id names its rows all the same. Grades repeat, and
/// come in many shapes.
bool holds_distinct_codes(const CellColumn& cells, const std::vector<std::uint8_t>& shapes,
                          std::uint8_t usual) {
  std::set<std::string> seen;
  for (std::size_t row = 0; row < std::min(shapes.size(), kSampleRows); ++row) {
    if (shapes[row] == usual && !seen.insert(cells[row].to_string()).second) {
      return false;
    }
  }
  return seen.size() > 2;
}

std::uint64_t id_as_count(const Cell& cell) {
  return cell.type() == Cell::Type::integer ? static_cast<std::uint64_t>(cell.integer())
                                            : parse_count(cell.view()).value_or(0);
}

}  // namespace

std::vector<IdForm> id_forms(const RawRows& rows) {
  const std::size_t size = rows.body.size();
  std::vector<IdForm> forms(size, IdForm::name);
  if (!rows.key) {
    return forms;
  }
  const CellColumn& cells = rows.body.columns.at(*rows.key);
  std::vector<std::uint8_t> shapes(size);
  for (std::size_t row = 0; row < size; ++row) {
    shapes[row] = shape_of_id(cells[row]);
  }
  const std::uint8_t usual = usual_id_shape(rows, shapes);
  if (!rows.key_is_id && !holds_distinct_codes(cells, shapes, usual)) {
    return forms;
  }
  std::uint64_t last_number = 0;
  for (std::size_t row = 0; row < size; ++row) {
    IdForm& form = forms[row];
    form = form_of_shape(shapes[row], usual, rows.key_is_id);
    if (form == IdForm::own && shapes[row] == (kIsFilled | kHasDigit)) {
      const std::uint64_t number = id_as_count(cells[row]);
      form = number > 0 && number <= std::min<std::uint64_t>(row, last_number)
                 ? IdForm::small_number
                 : form;
      last_number = number;
    }
    if (row > 0 && (form == IdForm::own || form == IdForm::small_number) &&
        cells[row] == cells[row - 1]) {
      form = forms[row - 1] = IdForm::repeated;
    }
  }
  return forms;
}

}  // namespace lotpack::io
