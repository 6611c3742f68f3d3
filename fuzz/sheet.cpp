// The XML of a workbook's styles, strings and cells. The input stands for all three, unzipped,
// since a zip's checksums would stop nearly every mutation at the door.
#include "harness.hpp"
#include "io/table/sheet_parts.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  const io::ParsePart parse = [bytes](io::XmlHandler& handler) {
    std::string_view left = bytes;
    const auto read = [&](std::span<char> buffer) {
      const std::size_t count = left.copy(buffer.data(), buffer.size());
      left.remove_prefix(count);
      return count;
    };
    io::parse_xml(read, handler, "input");
  };
  io::SheetContext context{.file = "input", .dates_from_1904 = bytes.size() % 2 == 0};
  io::read_styles(parse, context);
  io::read_shared_strings(parse, context);
  io::read_sheet(parse, context, 1000);
}
