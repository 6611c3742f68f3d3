#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/messages.hpp"
#include "io/table/memory_rows.hpp"
#include "lotpack/table.hpp"

namespace lotpack {

Source Source::file(std::filesystem::path path) {
  Source source;
  source.name_ = path == "-" ? "standard input" : path.string();
  source.path_ = std::move(path);
  return source;
}

Source Source::bytes(std::string name, std::string content) {
  Source source;
  source.name_ = std::move(name);
  source.content_ = std::make_shared<const std::string>(std::move(content));
  return source;
}

Source Source::table(std::string name, Table table) {
  constexpr std::int64_t kMostTicks = 1'000'000'000;
  for (const Table::Column& column : table.columns) {
    const io::Place place{.file = name, .column = column.name};
    const std::size_t expected = io::length_of(table.columns.front());
    if (io::length_of(column) != expected) {
      io::fail(place, fmt::format("its length is {}, but the first column's is {}; they must agree",
                                  io::length_of(column), expected));
    }
    const auto* packed = std::get_if<Table::Packed>(&column.cells);
    if (packed != nullptr && !packed->offsets.empty() &&
        (packed->offsets.front() < 0 || packed->offsets.back() > std::ssize(packed->text) ||
         !std::ranges::is_sorted(packed->offsets))) {
      io::fail(place, "the offsets must rise, and stay inside the text");
    }
    const auto* times = std::get_if<Table::Times>(&column.cells);
    if (times != nullptr &&
        (times->ticks_per_second < 1 || kMostTicks % times->ticks_per_second != 0)) {
      io::fail(place, "the ticks per second must be a power of ten, up to 10^9");
    }
  }
  Source source;
  source.name_ = std::move(name);
  source.table_ = std::make_shared<const Table>(std::move(table));
  return source;
}

}  // namespace lotpack
