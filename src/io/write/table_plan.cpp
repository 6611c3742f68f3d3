// The plan as aligned text. One pass measures the rows that will be shown, and a second prints
// them.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "io/write/formats.hpp"
#include "io/write/line_buffer.hpp"

namespace lotpack::io {
namespace {

/// A longer id pushes its own row to the right, and not the whole table.
constexpr std::size_t kWidestIdColumn = 48;

/// Ids and other text stand to the left. Numbers stand with their decimal points in line.
class PrintedColumn {
 public:
  PrintedColumn(std::string_view heading, bool is_id)
      : heading_(printable(heading)), heading_width_(display_width(heading_)), is_id_(is_id) {}

  void measure(std::string_view cell) {
    const std::size_t after = after_point(cell);
    before_ = std::max(
        before_, is_id_ ? std::min(display_width(cell), kWidestIdColumn) : cell.size() - after);
    after_ = std::max(after_, after);
  }

  void append_heading(std::string& line) const { append_padded(line, heading_, 0); }
  void append(std::string& line, std::string_view cell) const {
    append_padded(line, cell, after_ - after_point(cell));
  }

 private:
  [[nodiscard]] std::size_t after_point(std::string_view cell) const {
    return is_id_ ? 0 : cell.size() - std::min(cell.find('.'), cell.size());
  }

  void append_padded(std::string& line, std::string_view cell, std::size_t trailing) const {
    const std::size_t width = std::max(heading_width_, before_ + after_);
    const std::size_t room = width - std::min(width, display_width(cell));
    const std::size_t leading = is_id_ ? 0 : room - trailing;
    const std::size_t start = line.size() + leading;
    line.append(cell.size() + room + 2, ' ');
    cell.copy(&line[start], cell.size());
  }

  std::string heading_;
  std::size_t heading_width_;
  bool is_id_;
  std::size_t before_ = 0;
  std::size_t after_ = 0;
};

std::string as_percent(std::string_view thousandths) {
  const std::string_view whole = thousandths.substr(0, thousandths.size() - 1);
  return fmt::format("{}.{}%", whole.empty() ? "0" : whole, thousandths.back());
}

void end_table_line(std::string& text) {
  text.erase(text.find_last_not_of(' ') + 1);
  text += '\n';
}

}  // namespace

void write_table_plan(std::ostream& out, const Problem& problem, const PlanRows& rows,
                      std::size_t most_rows) {
  std::vector<PrintedColumn> columns{{"batch", false}, {"order", true}, {"quantity", false}};
  using enum PlanColumn::Kind;
  for (const PlanColumn& extra : rows.extras()) {
    columns.emplace_back(extra.name, extra.kind == text || extra.kind == of_book);
  }
  // A table that is cut to a window is read by a person, and any other perhaps by a script.
  const auto amount = [&](std::string_view exact) {
    return most_rows > 0 ? with_thousands(exact) : std::string(exact);
  };
  const auto each_cell = [&](const PlanRow& row, auto use) {
    use(columns[0], fmt::to_string(row.batch.number));
    use(columns[1], printable(problem.id(row.piece.order)));
    use(columns[2], amount(row.quantity));
    for (std::size_t at = 0; at < rows.extras().size(); ++at) {
      const PlanColumn& extra = rows.extras()[at];
      const std::string cell = extra.is_of_batch && !row.opens_batch ? "" : extra.cell(row);
      use(columns[3 + at], cell.empty()           ? cell
                           : extra.kind == number ? amount(cell)
                           : extra.kind == share  ? as_percent(cell)
                                                  : printable(cell));
    }
  };

  std::size_t shown = 0;
  rows.for_each([&](const PlanRow& row) {
    // The cut falls between two batches, unless one is very long.
    if (most_rows > 0 && shown >= most_rows && (row.opens_batch || shown / 2 >= most_rows)) {
      return false;
    }
    each_cell(row, [](PrintedColumn& column, std::string_view cell) { column.measure(cell); });
    ++shown;
    return true;
  });

  LineBuffer buffer{out};
  for (const PrintedColumn& column : columns) {
    column.append_heading(buffer.text);
  }
  end_table_line(buffer.text);
  std::size_t printed = 0;
  rows.for_each([&](const PlanRow& row) {
    each_cell(row, [&](const PrintedColumn& column, std::string_view cell) {
      column.append(buffer.text, cell);
    });
    end_table_line(buffer.text);
    return buffer.flush_if_full() && ++printed < shown;
  });
  if (const Wide hidden = rows.count() - shown; hidden > 0) {
    buffer.text += fmt::format("... and {} more row{}; write the plan to a file to see all\n",
                               hidden, hidden == 1 ? "" : "s");
  }
  buffer.flush();
}

void write_table_of_left_orders(std::ostream& out, const Problem& problem, const Plan& plan,
                                std::size_t most_rows) {
  const std::vector<Piece> open = open_pieces(problem, plan);
  const std::vector<OpenReason> reasons = open_reasons(problem, plan, open);
  std::array<PrintedColumn, 3> columns{{{"not planned", true}, {"open", false}, {"since", true}}};
  std::vector<std::array<std::string, 3>> rows;
  std::size_t hidden = 0;
  for (std::size_t at = 0; at < open.size(); ++at) {
    if (reasons[at] == OpenReason::tolerance) {
      continue;
    }
    if (most_rows > 0 && rows.size() >= most_rows / 2) {
      ++hidden;
      continue;
    }
    const std::string amount = problem.format(open[at].quantity);
    rows.push_back({printable(problem.id(open[at].order)),
                    most_rows > 0 ? with_thousands(amount) : amount,
                    std::string(describe(reasons[at]))});
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns.at(column).measure(rows.back().at(column));
    }
  }
  if (rows.empty()) {
    return;
  }
  LineBuffer buffer{out, "\n"};
  for (const PrintedColumn& column : columns) {
    column.append_heading(buffer.text);
  }
  end_table_line(buffer.text);
  for (const std::array<std::string, 3>& row : rows) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns.at(column).append(buffer.text, row.at(column));
    }
    end_table_line(buffer.text);
    buffer.flush_if_full();
  }
  if (hidden > 0) {
    buffer.text += fmt::format("... and {} more; --output NAME.open.csv lists all\n", hidden);
  }
  buffer.flush();
}

}  // namespace lotpack::io
