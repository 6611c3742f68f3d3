#include <fmt/format.h>

#include <utility>

#include "io/summary/summary_json.hpp"
#include "io/write/formats.hpp"
#include "io/write/line_buffer.hpp"
#include "io/write/plan_file.hpp"

namespace lotpack::io {

void write_json_plan(std::ostream& out, const Problem& problem, const Result& result,
                     const PlanRows& rows) {
  JsonObject head(",\n  ");
  add_summary(head, problem, result);
  LineBuffer buffer{out, "{\n  " + head.json(kPlanKey, "[").members()};
  std::string& text = buffer.text;

  std::string_view between = "\n";
  rows.for_each([&](const PlanRow& row) {
    const fmt::format_int number(row.batch.number);
    text.append(std::exchange(between, ",\n")).append(R"(    {"batch": )");
    text.append(number.data(), number.size()).append(R"(, "order": )");
    append_json_string(text, problem.id(row.order));
    text.append(R"(, "quantity": )").append(json_number(row.quantity));
    for (const Extra extra : rows.extras()) {
      if (const std::string cell = rows.cell(row, extra); !cell.empty()) {
        text.append(", \"").append(name_of(extra)).append("\": ");
        text += extra == Extra::locked ? "true" : json_number(cell);
      }
    }
    text += '}';
    return buffer.flush_if_full();
  });
  text += "\n  ]\n}\n";
  buffer.flush();
}

}  // namespace lotpack::io
