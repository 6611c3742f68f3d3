#pragma once

#include "io/read/invalid_rows.hpp"

namespace lotpack::io {

/// A column of the order book that a rule reads.
struct RuleField {
  std::size_t index = 0;
  Column::Kind kind = Column::Kind::text;
  Values values = {};

  /// Finds the column that a flag names, and asks for it.
  static RuleField request(const OpenTable& table, BodyRequest& request, const std::string& name,
                           const char* flag);
  /// Keeps what its cells mean, and adds the rows that cannot be read to `invalid`.
  void store(OpenTable& table, const Body& body, Values read, InvalidRows& invalid);
  /// Without the invalid rows, and without the spellings that only they use.
  [[nodiscard]] Column column(const OpenTable& table, const Body& body,
                              const InvalidRows& invalid) const;
};

}  // namespace lotpack::io
