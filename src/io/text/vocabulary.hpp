// The words that planners and their programs use, in many languages. This is data: what a word
// decides is in column_names, row_labels and the readers. Months and errors are in value_words.hpp.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

enum class Term : std::uint8_t {
  // In the name of a quantity.
  quantity,
  weak_quantity,
  quantity_qualifier,
  not_quantity,
  still_open,
  already_done,
  per_piece,
  package,
  whole_row,
  tolerance,
  per_cent,
  // What a column measures.
  weight,
  other_measure,
  volume,
  length,
  breadth,
  pallets,
  loading_metres,
  // In the name of a column of vessels.
  capacity,
  most,
  not_capacity,
  cost,
  not_cost_of_batch,
  distance,
  from,
  count,
  count_qualifier,
  least,
  fill,
  load,
  vessel,
  plate,
  kind_of_vessel,
  // In the name of a column of units.
  unit_column,
  unit_of_measure,
  not_unit_column,
  // In the name of an id.
  order,
  document,
  delivery,
  id_qualifier,
  number,
  item,
  product,
  goods,
  // In a row that is no order.
  total,
  weak_total,
  total_qualifier,
  counted,
  statistic,
  extreme,
  page,
  // In a list of pairs.
  pair_end,
  further_end,
  permits,
  forbids,
  applies,
  lapsed,
  negation,
  remark,
  // As a mark in a cell.
  yes,
  no,
  whole,
  split,
};

/// Whether a folded word is listed under the term, or is a compound that ends in a listed part.
bool is_term(std::string_view word, Term term);
bool has_term(std::span<const std::string> words, Term term);

/// The entries of a list with a space between them.
std::vector<std::string> split_words(std::string_view list);

enum class Dimension : std::uint8_t { mass, volume, length, area, count };

struct Unit {
  /// With spaces between them, the usual one first. A spelling of several words is run together.
  std::string_view spellings;
  Dimension dimension = Dimension::count;
  /// In kilograms, litres, metres, square metres or pieces. Empty where that is not one number.
  std::string_view size;
};

std::span<const Unit> known_units();

}  // namespace lotpack::io
