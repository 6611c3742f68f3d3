// A column crosses as (name, kind, cells): a list of text, or the bytes of an array.
// The same form goes back out, which is how a table is pickled.
#include <array>
#include <charconv>

#include "bindings.hpp"
#include "lotpack/error.hpp"
#include "lotpack/io.hpp"

namespace lotpack::python {
namespace {

/// A cell that is no text, such as None or NaN, is empty.
Table::Texts texts_of(const std::string& column, nb::handle cells) {
  Table::Texts texts;
  texts.reserve(nb::len(cells));
  for (const nb::handle cell : nb::cast<nb::list>(cells)) {
    Py_ssize_t size = 0;
    const char* text =
        nb::isinstance<nb::str>(cell) ? PyUnicode_AsUTF8AndSize(cell.ptr(), &size) : "";
    if (text == nullptr) {
      PyErr_Clear();
      const std::size_t row = texts.size() + 1;
      throw InputError("row " + std::to_string(row) + ", column '" + column +
                           "': the text is not valid Unicode; decode it with the right encoding",
                       {.row = row, .column = column});
    }
    texts.emplace_back(text, size);
  }
  return texts;
}

Table::Packed cut_by_lengths(std::string_view text, const std::vector<std::uint32_t>& lengths) {
  Table::Packed packed{std::string(text)};
  packed.offsets.reserve(lengths.size() + 1);
  for (const std::uint32_t length : lengths) {
    packed.offsets.push_back(packed.offsets.back() + length);
  }
  return packed;
}

/// The double with the same shortest decimal: a plain cast would turn 0.1 into 0.10000000149.
Table::Doubles widen(const std::vector<float>& singles) {
  Table::Doubles doubles(singles.size());
  std::array<char, 32> digits{};
  for (std::size_t row = 0; row < singles.size(); ++row) {
    const char* end = std::to_chars(digits.begin(), digits.end(), singles[row]).ptr;
    std::from_chars(digits.data(), end, doubles[row]);
  }
  return doubles;
}

Table::Column column_from(nb::handle stated) {
  Table::Column column{.name = nb::cast<std::string>(stated[0])};
  const auto kind = nb::cast<std::string>(stated[1]);
  const nb::object cells = stated[2];
  if (kind == "texts") {
    column.cells = texts_of(column.name, cells);
  } else if (kind == "packed") {
    column.cells =
        Table::Packed{std::string(Buffer(cells[0]).view()), from_bytes<std::int64_t>(cells[1])};
  } else if (kind == "joined") {
    column.cells = cut_by_lengths(Buffer(cells[0]).view(), from_bytes<std::uint32_t>(cells[1]));
  } else if (kind == "numbers") {
    column.cells = Table::Numbers{texts_of(column.name, cells)};
  } else if (kind == "int64") {
    column.cells = from_bytes<std::int64_t>(cells);
  } else if (kind == "float64") {
    column.cells = from_bytes<double>(cells);
  } else if (kind == "float32") {
    column.cells = widen(from_bytes<float>(cells));
  } else {
    column.cells =
        Table::Times{from_bytes<std::int64_t>(cells[0]), nb::cast<std::int64_t>(cells[1])};
  }
  return column;
}

nb::tuple state_column(const Table::Column& column) {
  if (const auto* texts = std::get_if<Table::Texts>(&column.cells)) {
    return nb::make_tuple(column.name, "texts", to_strs(*texts));
  }
  if (const auto* packed = std::get_if<Table::Packed>(&column.cells)) {
    const nb::bytes text(packed->text.data(), packed->text.size());
    return nb::make_tuple(column.name, "packed", nb::make_tuple(text, to_bytes(packed->offsets)));
  }
  if (const auto* numbers = std::get_if<Table::Numbers>(&column.cells)) {
    return nb::make_tuple(column.name, "numbers", to_strs(numbers->cells));
  }
  if (const auto* integers = std::get_if<Table::Integers>(&column.cells)) {
    return nb::make_tuple(column.name, "int64", to_bytes(*integers));
  }
  if (const auto* doubles = std::get_if<Table::Doubles>(&column.cells)) {
    return nb::make_tuple(column.name, "float64", to_bytes(*doubles));
  }
  const auto& times = std::get<Table::Times>(column.cells);
  return nb::make_tuple(column.name, "times",
                        nb::make_tuple(to_bytes(times.ticks), times.ticks_per_second));
}

/// `content` is a file's bytes, or an iterable of columns.
Source source_from(const std::string& name, nb::handle content) {
  if (nb::isinstance<nb::bytes>(content)) {
    return Source::bytes(name, std::string(Buffer(content).view()));
  }
  Table table;
  for (const nb::handle column : content) {
    table.columns.push_back(column_from(column));
  }
  return Source::table(name, std::move(table));
}

nb::tuple source_state(const Source& source) {
  if (const auto& content = source.content()) {
    return nb::make_tuple(source.name(), nb::bytes(content->data(), content->size()));
  }
  if (!source.columns()) {
    throw nb::type_error("a problem that was read from a pipe or a device cannot be pickled");
  }
  nb::list columns;
  for (const Table::Column& column : source.columns()->columns) {
    columns.append(state_column(column));
  }
  return nb::make_tuple(source.name(), columns);
}

nb::list flag_specs() {
  constexpr std::array kKinds = {"value", "toggle", "path", "column_and_path"};
  constexpr std::array kTopics = {"problem", "reading", "search",  "restart",
                                  "output",  "graph",   "general", "proof"};
  nb::list specs;
  for (const FlagSpec& flag : known_flags()) {
    specs.append(nb::make_tuple(flag.name, kKinds.at(static_cast<std::size_t>(flag.kind)),
                                flag.repeats, kTopics.at(static_cast<std::size_t>(flag.topic)),
                                flag.placeholder, flag.help));
  }
  return specs;
}

}  // namespace

void bind_sources(nb::module_& module) {
  nb::class_<Source>(module, "Source")
      .def("__init__", [](Source* self, const std::string& name,
                          nb::handle content) { new (self) Source(source_from(name, content)); })
      .def_static("file", &Source::file)
      .def("__reduce__", [](const Source& self) {
        return nb::make_tuple(nb::type<Source>(), source_state(self));
      });
  module.def("known_flags", flag_specs);
  module.def("read_config", read_config);
  module.def("merge_flags", merge_flags);
}

}  // namespace lotpack::python
