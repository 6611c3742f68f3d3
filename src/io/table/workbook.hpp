#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/table/archive.hpp"
#include "io/table/sheet_parts.hpp"

namespace lotpack::io {

/// An xlsx file. Its sheets are read on demand.
class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool hidden = false;
  };

  /// Throws InputError, saying what the file is, if it is some other zip file.
  Workbook(Content bytes, std::string file);

  /// Never empty.
  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }

  /// May stop soon after `enough_rows` rows.
  SheetCells read(const Tab& tab, std::size_t enough_rows);

 private:
  [[nodiscard]] ParsePart parser_of(const std::string& part) const;

  Archive archive_;
  SheetContext context_;
  std::vector<Tab> tabs_;
};

}  // namespace lotpack::io
