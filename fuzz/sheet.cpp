// The XML of a workbook's styles, strings and cells. The input stands for all three, unzipped,
// since a zip's checksums would stop nearly every mutation at the door.
#include "io/workbook/xlsx_parts.hpp"
#include "sheets.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  const io::ParsePart parse = parser_of(bytes);
  io::SheetContext context{.file = "input", .dates_from_1904 = bytes.size() % 2 == 0};
  io::read_styles(parse, context);
  io::read_shared_strings(parse, context);
  finish_reading(io::read_sheet(parse, context, 1000));
}
