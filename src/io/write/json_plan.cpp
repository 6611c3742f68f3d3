#include <fmt/format.h>

#include <utility>

#include "io/summary/summary_json.hpp"
#include "io/write/formats.hpp"
#include "io/write/line_buffer.hpp"
#include "io/write/plan_file.hpp"

namespace lotpack::io {
namespace {

/// `opening` stands before each row.
void append_json_rows(LineBuffer& buffer, const Problem& problem, const PlanRows& rows,
                      std::string_view opening) {
  std::string& text = buffer.text;
  std::string_view between;
  rows.for_each([&](const PlanRow& row) {
    const fmt::format_int number(row.batch.number);
    text.append(std::exchange(between, ",")).append(opening).append(R"({"batch": )");
    text.append(number.data(), number.size()).append(R"(, "order": )");
    append_json_string(text, problem.id(row.piece.order));
    text.append(R"(, "quantity": )").append(json_number(row.quantity));
    for (const PlanColumn& extra : rows.extras()) {
      if (const std::string cell = extra.cell(row); !cell.empty()) {
        text.append(", ").append(json_string(extra.name)).append(": ");
        text += extra.kind == PlanColumn::Kind::mark     ? "true"
                : extra.kind == PlanColumn::Kind::number ? json_number(cell)
                                                         : json_string(cell);
      }
    }
    text += '}';
    return buffer.flush_if_full();
  });
}

}  // namespace

void write_json_plan(std::ostream& out, const Problem& problem, const Result& result,
                     const PlanRows& rows) {
  JsonObject head(",\n  ");
  add_summary(head, problem, result);
  LineBuffer buffer{out, "{\n  " + head.json(kPlanKey, "[").members()};
  append_json_rows(buffer, problem, rows, "\n    ");
  buffer.text += "\n  ]\n}\n";
  buffer.flush();
}

void write_json_answer(std::ostream& out, const Problem& problem, std::string summary,
                       const PlanRows& rows) {
  summary.resize(summary.rfind('}'));
  LineBuffer buffer{out, fmt::format(R"({}, "{}": [)", summary, kPlanKey)};
  append_json_rows(buffer, problem, rows, " ");
  buffer.text += "]}\n";
  buffer.flush();
}

}  // namespace lotpack::io
