// The records of an .xls workbook, bare or in their container.
#include "sheets.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  read_every_sheet(*io::open_xls(bytes, {.file = "input"}));
}
