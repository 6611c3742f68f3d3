#pragma once

#include <string>
#include <string_view>

#include "harness.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"

namespace lotpack::fuzz {

/// Reads the bytes as an order book, a plan, a pair list or allowed values. Their length picks
/// which, so that every seed is a plain file.
inline void read_as_a_table(std::string_view bytes) {
  const Source source = Source::bytes("input", std::string(bytes));
  const Source book = Source::bytes("book", "order,quantity,grade\na,1,x\nb,2,y\n");
  switch (bytes.size() % 8) {
    case 0:
      preview(source);
      break;
    case 1:
      read_plan(source);
      break;
    case 2:
      read_problem(source, {.capacity = "250"});
      break;
    case 3:
      read_problem(book, {.capacity = "5", .pairs = {source}});
      break;
    case 4:
      read_problem(book, {.capacity = "5", .allow = {{"grade", source}}});
      break;
    case 5:
      inspection_json(inspect(source, {}));
      break;
    case 6:
      read_problem(source,
                   {.capacity = "250",
                    .read = {.where = {"grade!=x"}, .fill_down = {"grade"}, .convert_to = "t"}});
      break;
    default:
      read_problem(source, {.capacity = "1/3",
                            .same = {"grade"},
                            .within = {"due=7d", "width=100"},
                            .skip_invalid = true});
  }
}

}  // namespace lotpack::fuzz
