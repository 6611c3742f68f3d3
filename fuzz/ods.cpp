// The XML of an OpenDocument spreadsheet's styles and cells, unzipped.
#include "sheets.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) {
  read_every_sheet(*io::open_ods([](io::XmlHandler&) {}, parser_of(bytes), "input", bytes.size()));
}
