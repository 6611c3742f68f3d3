#include "io/read/rows/shapes.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>

#include "io/text/column_names.hpp"
#include "io/text/vocabulary.hpp"

namespace lotpack::io {
namespace {

struct Lines {
  Look look = Look::order;
  std::size_t first_row = 0;
};

/// The columns in which the ordinary rows name what is ordered.
std::uint64_t product_columns(const RawRows& rows, const Survey& survey) {
  const std::vector<std::string>& names = rows.table.header.names;
  std::uint64_t columns = 0;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::vector<std::string> words = words_of(names[column]);
    const bool names_goods = has_term(words, Term::product) || has_term(words, Term::goods);
    columns |= names_goods && column != rows.key ? column_bit(column) : 0;
  }
  return columns & survey.ever_filled;
}

/// Customers and products have names such as Max, Count and Total Energies. So only a total's label
/// counts in any cell, and the others only in place of an id, or directly below a label.
Label telling_label(const OddRow& odd, IdForm id, bool lacks_cells, bool is_below_label) {
  const bool replaces_id = odd.label_is_id && (id == IdForm::wordy || lacks_cells);
  switch (odd.label) {
    case Label::total:
      return odd.label;
    case Label::statistic:
      return replaces_id || is_below_label ? odd.label : Label::none;
    case Label::extreme:
      return is_below_label ? odd.label : Label::none;
    case Label::group:
      return replaces_id || (id == IdForm::missing && odd.label_bit == column_bit(0)) ? odd.label
                                                                                      : Label::none;
    case Label::mentions_total:
      return replaces_id || id == IdForm::missing ? odd.label : Label::none;
    default:
      return Label::none;
  }
}

Look look_of(const RawRows& rows, const Survey& survey, std::uint64_t products, const Shape& shape,
             const OddRow& odd) {
  const bool has_no_id = is_no_id(shape.id) || shape.lacks_cells;
  if (shape.label >= Label::extreme && odd.label_is_id && has_no_id) {
    return Look::labelled;
  }
  const std::uint64_t key = rows.key ? column_bit(*rows.key) : 0;
  const std::uint64_t own = odd.own & ~(shape.label == Label::none ? 0 : odd.label_bit);
  const bool is_named_product = shape.label != Label::total && (odd.own & products) != 0;
  if (is_named_product || (own & products) != 0) {
    return Look::line;
  }
  // A running number counts the totals too, and a count of orders may stand among their numbers.
  const bool has_own_id = shape.id == IdForm::own || shape.id == IdForm::small_number;
  if ((own & survey.always_filled & ~key) != 0 && shape.label != Label::total) {
    return Look::order;
  }
  if (shape.label != Label::none) {
    return shape.id == IdForm::own && !has_no_id ? Look::order : Look::bare;
  }
  if (!has_no_id || has_own_id || std::popcount(own & ~key) > 1) {
    return Look::order;
  }
  const bool has_word =
      own != 0 || (shape.id == IdForm::wordy && odd.texts > 0) || shape.id == IdForm::unlike;
  // Where no column names the orders, one may well repeat its neighbour and leave a cell empty.
  const bool may_repeat = (odd.repeated & (rows.key_is_id ? products : ~std::uint64_t{0})) != 0;
  return has_word || may_repeat ? Look::worded : Look::bare;
}

}  // namespace

std::vector<Shape> shapes_of_rows(const RawRows& rows, const Survey& survey,
                                  const RowRoles& roles) {
  const std::uint64_t products = product_columns(rows, survey);
  std::vector<Shape> shapes;
  std::map<std::tuple<std::uint64_t, IdForm, Label, bool>, std::size_t> places;
  // By their cells and form of id, the rows that have a product or other data of their own.
  std::map<std::pair<std::uint64_t, IdForm>, Lines> of_lines;
  std::optional<std::size_t> below_label;
  for (const OddRow& odd : survey.odd) {
    const std::uint64_t filled = rows.body.filled[odd.row];
    Shape own{.id = survey.ids[odd.row], .lacks_cells = (survey.always_filled & ~filled) != 0};
    own.label = telling_label(odd, own.id, own.lacks_cells, below_label == odd.row);
    below_label = own.label >= Label::extreme ? odd.row + 1 : below_label;
    // Sizes of vessels often add up, as 20 and 20 do to 40, and their names may be any words.
    const bool is_vessel =
        rows.lists_vessels && own.id != IdForm::missing && own.label != Label::total;
    if (rows.amount(odd.row) == nullptr || roles.is_left_out(odd.row) || is_vessel) {
      continue;
    }
    const Look look = look_of(rows, survey, products, own, odd);
    if (look == Look::line || (look == Look::order && own.label == Label::none)) {
      Lines& lines = of_lines.try_emplace({filled, own.id}, Lines{look, odd.row}).first->second;
      lines.look = std::min(lines.look, look);
    }
    const Label sort = own.label == Label::mentions_total ? Label::total : own.label;
    const auto [place, is_new] =
        places.try_emplace({filled, own.id, sort, look == Look::labelled}, shapes.size());
    Shape& shape = is_new ? shapes.emplace_back(std::move(own)) : shapes[place->second];
    shape.look = std::min(shape.look, look);
    shape.members.push_back(&odd);
    shape.rows.push_back(odd.row);
  }
  for (Shape& shape : shapes) {
    // A line is a line whatever it is called, and whatever it equals.
    const auto lines = of_lines.find({rows.body.filled[shape.rows.front()], shape.id});
    if (shape.look == Look::labelled || lines == of_lines.end()) {
      continue;
    }
    // The notes below a total may fill its cells too, and are no lines.
    const auto [look, first_row] = lines->second;
    const bool is_total = shape.label == Label::total;
    if (look == Look::line ||
        (shape.id == IdForm::missing && (!is_total || first_row < shape.rows.back()))) {
      shape.look = is_total ? Look::order : look;
    }
  }
  std::erase_if(shapes, [](const Shape& shape) { return shape.look == Look::line; });
  return shapes;
}

}  // namespace lotpack::io
