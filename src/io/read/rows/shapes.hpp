// Rows that look alike are judged together. One row may equal a sum by chance, as 20 does after
// 10 and 10; that every row of one shape does so is no chance.
#pragma once

#include <cstdint>
#include <vector>

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// From the most like an order to the least.
enum class Look : std::uint8_t {
  /// It names a product of its own, as the further lines of an order do. No sum counts against it.
  line,
  /// It has an id or other data of its own, so it is never left out.
  order,
  /// It has no id, and one word that is not known as a label.
  worded,
  /// It has no id, and apart from a label it adds nothing to what its neighbours say.
  bare,
  /// It has a label such as "Total" in place of an id.
  labelled,
};

/// The rows with a quantity that fill the same cells, and have the same form of id and label.
struct Shape {
  IdForm id = IdForm::name;
  Label label = Label::none;
  /// Whether it leaves a cell empty that all ordinary rows fill.
  bool lacks_cells = false;
  /// That of the row that is most like an order.
  Look look = Look::labelled;
  std::vector<const OddRow*> members;
  std::vector<std::size_t> rows;
};

/// The shapes that could be those of totals, by their first rows.
std::vector<Shape> shapes_of_rows(const RawRows& rows, const Survey& survey, const RowRoles& roles);

}  // namespace lotpack::io
