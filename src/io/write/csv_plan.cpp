#include <fmt/format.h>

#include <algorithm>

#include "io/text/characters.hpp"
#include "io/write/formats.hpp"
#include "io/write/line_buffer.hpp"
#include "io/write/plan_file.hpp"

namespace lotpack::io {
namespace {

/// The other separators too, for a program that has to guess which one is in use.
bool forces_csv_quotes(char c) {
  return static_cast<unsigned char>(c) < ' ' || c == ',' || c == '"' || c == ';' || c == '|';
}

void append_csv_text(std::string& line, std::string_view text) {
  const bool quoted = std::ranges::any_of(text, forces_csv_quotes);
  if (quoted) {
    line += '"';
  }
  if (needs_guard(text)) {
    line += '\'';
  }
  if (!quoted) {
    line += text;
    return;
  }
  for (const char c : text) {
    line.append(c == '"' ? 2 : 1, c);
  }
  line += '"';
}

bool plan_text_is_ascii(const Problem& problem) {
  const auto plain = [](std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return is_ascii(c); });
  };
  for (OrderIndex order = 0; order < problem.order_count(); ++order) {
    if (!plain(problem.id(order))) {
      return false;
    }
  }
  for (const std::size_t place : problem.shown_columns()) {
    if (const Column& column = problem.columns()[place];
        !plain(column.name) || !std::ranges::all_of(column.labels, plain)) {
      return false;
    }
  }
  return std::ranges::all_of(problem.vessels(), plain, &Vessel::name) &&
         std::ranges::all_of(problem.origin().skipped, [&](const Origin::SkippedRow& row) {
           return plain(row.id) && plain(row.reason);
         });
}

}  // namespace

void write_csv_plan(std::ostream& out, const Problem& problem, const PlanRows& rows) {
  const std::vector<Origin::SkippedRow>& skipped = problem.origin().skipped;
  LineBuffer buffer{out};
  std::string& text = buffer.text;
  // Without the byte-order mark, Excel reads the file in the machine's legacy code page.
  text = plan_text_is_ascii(problem) ? "" : "\xEF\xBB\xBF";
  text += "batch,order,quantity";
  for (const PlanColumn& extra : rows.extras()) {
    append_csv_text(text += ',', extra.name);
  }
  text += skipped.empty() ? "\n" : ",note\n";

  rows.for_each([&](const PlanRow& row) {
    const fmt::format_int number(row.batch.number);
    text.append(number.data(), number.size()) += ',';
    append_csv_text(text, problem.id(row.piece.order));
    (text += ',') += row.quantity;
    for (const PlanColumn& extra : rows.extras()) {
      append_csv_text(text += ',', extra.cell(row));
    }
    if (!skipped.empty()) {
      text += ',';
    }
    text += '\n';
    return buffer.flush_if_full();
  });

  for (const Origin::SkippedRow& row : skipped) {
    text += ',';
    append_csv_text(text, row.id);
    text.append(2 + rows.extras().size(), ',');
    append_csv_text(text, fmt::format("skipped row {}: {}", row.line, row.reason));
    text += '\n';
    buffer.flush_if_full();
  }
  buffer.flush();
}

void write_csv_of_open_orders(std::ostream& out, const Problem& problem, const Plan& plan) {
  const std::vector<Piece> open = open_pieces(problem, plan);
  const std::vector<OpenReason> reasons = open_reasons(problem, plan, open);
  LineBuffer buffer{out};
  std::string& text = buffer.text;
  text = plan_text_is_ascii(problem) ? "" : "\xEF\xBB\xBF";
  text += "order,open,reason";
  for (const std::size_t place : problem.shown_columns()) {
    append_csv_text(text += ',', problem.columns()[place].name);
  }
  text += '\n';
  for (std::size_t at = 0; at < open.size(); ++at) {
    append_csv_text(text, problem.id(open[at].order));
    (text += ',') += problem.format(open[at].quantity);
    append_csv_text(text += ',', describe(reasons[at]));
    for (const std::size_t place : problem.shown_columns()) {
      append_csv_text(text += ',', problem.columns()[place].label(open[at].order));
    }
    text += '\n';
    buffer.flush_if_full();
  }
  buffer.flush();
}

}  // namespace lotpack::io
