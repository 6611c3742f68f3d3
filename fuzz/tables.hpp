#pragma once

#include <string>
#include <string_view>

#include "harness.hpp"
#include "lotpack/io.hpp"

namespace lotpack::fuzz {

/// Reads the bytes as each kind of table: an order book, a plan, a pair list and allowed values.
inline void read_as_every_table(std::string_view bytes) {
  const Source source = Source::bytes("input", std::string(bytes));
  const Source book = Source::bytes("book", "order,quantity,grade\na,1,x\nb,2,y\n");
  may_refuse([&] { preview(source); });
  may_refuse([&] { read_plan(source); });
  may_refuse([&] { read_problem(source, {.capacity = "250"}); });
  may_refuse([&] {
    read_problem(source, {.capacity = "1/3",
                          .same = {"grade"},
                          .within = {"due=7d", "width=100"},
                          .skip_invalid = true});
  });
  may_refuse([&] { read_problem(book, {.capacity = "5", .pairs = {source}}); });
  may_refuse([&] { read_problem(book, {.capacity = "5", .allow = {{"grade", source}}}); });
}

}  // namespace lotpack::fuzz
