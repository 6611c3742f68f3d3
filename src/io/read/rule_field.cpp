#include "io/read/rule_field.hpp"

#include "io/columns/column_notes.hpp"

namespace lotpack::io {

RuleField RuleField::request(const OpenTable& table, BodyRequest& request, const std::string& name,
                             const char* flag) {
  RuleField field{table.column(name, flag)};
  request.keep(field.index, kShareAll);
  return field;
}

void RuleField::store(OpenTable& table, const Body& body, Values read, InvalidRows& invalid) {
  const ColumnView view{table, body, index};
  values = std::move(read);
  note_placeholders(table, view, values);
  warn_of_column(table, index);
  invalid.add_unreadable(view, values, false);
}

Column RuleField::column(const OpenTable& table, const Body& body,
                         const InvalidRows& invalid) const {
  const CellColumn& cells = body.columns.at(index);
  Column column{.name = table.label(index), .kind = kind};
  column.codes.reserve(cells.codes.size());
  std::vector<std::uint32_t> label_of(cells.spellings.size(), Column::kEmpty);
  for (std::size_t row = 0; row < cells.codes.size(); ++row) {
    const std::uint32_t code =
        values.has_value(cells.codes[row]) ? cells.codes[row] : Column::kEmpty;
    if (invalid.has(row)) {
      continue;
    }
    if (code != Column::kEmpty && label_of[code] == Column::kEmpty) {
      label_of[code] = static_cast<std::uint32_t>(column.labels.size());
      column.labels.push_back(values.label_of(cells.spellings[code]));
      if (kind != Column::Kind::text) {
        column.values.push_back(values.values[code]);
      }
    }
    column.codes.push_back(code == Column::kEmpty ? code : label_of[code]);
  }
  return column;
}

}  // namespace lotpack::io
