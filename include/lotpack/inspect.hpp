#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/settings.hpp"

namespace lotpack {

/// How an order book was read, and what became of every row.
struct Inspection {
  /// A column, over the rows that are orders or cannot be read.
  struct Field {
    /// Counted from 1, as in "#3".
    std::size_t place = 0;
    std::string name;
    Column::Kind kind = Column::Kind::text;
    std::size_t distinct = 0;
    std::size_t empty = 0;
    /// The cells with the least and the greatest value. Text is ranked by its bytes.
    std::string least = {};
    std::string most = {};
    /// Why the numbers or dates cannot be read without a flag, if so.
    std::string doubt = {};
  };

  /// "text", "workbook", "json" or "table".
  std::string format;
  std::vector<std::string> sheets;
  /// Each of these is empty or 0 where it does not apply.
  std::string encoding;
  std::string separator;
  std::string decimal;
  std::uint64_t header_row = 0;
  std::string unit_column;

  /// The chosen columns and the rows that are no orders. Rows that cannot be read are `skipped`.
  Origin origin;
  /// Nothing if the refusal came before the rows were sorted out.
  std::optional<std::size_t> orders;
  std::vector<Field> columns;
  std::vector<std::string> warnings;
  /// Why `read_problem` would refuse the book; empty if it would not.
  std::string refusal;
  /// "dmy", "mdy" or "ymd", if a column has dates in digits that show it.
  std::string date_order = {};
};

/// Reads the order book as `read_problem` does, but needs no capacity and opens no other file.
/// Throws InputError only if a flag is malformed or no table can be read.
Inspection inspect(const Source& orders, const ProblemSettings& settings = {});

/// What `lotpack inspect` prints, safe for a terminal.
std::string inspection_text(const Inspection& inspection);
/// The object that it prints with `--json`, on one line that ends in a line break.
std::string inspection_json(const Inspection& inspection);

}  // namespace lotpack
