#include "io/table/json_table.hpp"
#include "tables.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  if (io::looks_like_json(bytes)) {
    read_as_a_table(bytes);
  }
}
