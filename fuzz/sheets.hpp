#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness.hpp"
#include "io/workbook/workbook.hpp"

namespace lotpack::fuzz {

/// Takes the bytes for the XML of a part.
inline io::ParsePart parser_of(std::string_view bytes) {
  return [bytes](io::XmlHandler& handler) {
    std::string_view left = bytes;
    const auto read = [&](std::span<char> buffer) {
      const std::size_t count = left.copy(buffer.data(), buffer.size());
      left.remove_prefix(count);
      return count;
    };
    io::parse_xml(read, handler, "input");
  };
}

inline void finish_reading(io::Sheet sheet) {
  io::fill_merged_cells(sheet, 1, std::vector<std::string>(3, "name"), "input");
}

inline void read_every_sheet(io::Workbook& book) {
  for (std::size_t tab = 0; tab < book.tabs().size(); ++tab) {
    finish_reading(book.read(tab, 1000));
  }
}

}  // namespace lotpack::fuzz
